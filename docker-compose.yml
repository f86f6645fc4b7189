# Written by: oribi generate compose --producers 4 --relays 2 --port 8888
services:
  relay-a:
    build: '.'
    volumes:
      - relay-a:/data
    environment:
      ORIBI_NAME: relay.a
      ORIBI_ALLOW_HOST: relay-a
      ORIBI_PEER: http://relay-b:8888 http://producer-a:8888 http://producer-b:8888 http://producer-c:8888 http://producer-d:8888
    ports:
      - '127.0.0.1:8888:8888'
    command:
      - node
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "http.get('http://127.0.0.1:8888/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))"
      interval: 5s
      timeout: 5s
      retries: 3
      start_period: 2m
  relay-b:
    build: '.'
    volumes:
      - relay-b:/data
    environment:
      ORIBI_NAME: relay.b
      ORIBI_ALLOW_HOST: relay-b
      ORIBI_PEER: http://relay-a:8888 http://producer-a:8888 http://producer-b:8888 http://producer-c:8888 http://producer-d:8888
    ports:
      - '127.0.0.1:8889:8888'
    command:
      - node
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "http.get('http://127.0.0.1:8888/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))"
      interval: 5s
      timeout: 5s
      retries: 3
      start_period: 2m
  producer-a:
    build: '.'
    volumes:
      - producer-a:/data
    environment:
      ORIBI_NAME: producer.a
      ORIBI_PRODUCER: producer.a
      ORIBI_BOOT: '4'
      ORIBI_ALLOW_HOST: producer-a
      ORIBI_PEER: http://relay-a:8888 http://relay-b:8888 http://producer-b:8888 http://producer-c:8888 http://producer-d:8888
    ports:
      - '127.0.0.1:8890:8888'
    command:
      - node
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "http.get('http://127.0.0.1:8888/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))"
      interval: 5s
      timeout: 5s
      retries: 3
      start_period: 2m
  producer-b:
    build: '.'
    volumes:
      - producer-b:/data
    environment:
      ORIBI_NAME: producer.b
      ORIBI_PRODUCER: producer.b
      ORIBI_ALLOW_HOST: producer-b
      ORIBI_PEER: http://relay-a:8888 http://relay-b:8888 http://producer-a:8888 http://producer-c:8888 http://producer-d:8888
    ports:
      - '127.0.0.1:8891:8888'
    command:
      - node
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "http.get('http://127.0.0.1:8888/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))"
      interval: 5s
      timeout: 5s
      retries: 3
      start_period: 2m
  producer-c:
    build: '.'
    volumes:
      - producer-c:/data
    environment:
      ORIBI_NAME: producer.c
      ORIBI_PRODUCER: producer.c
      ORIBI_ALLOW_HOST: producer-c
      ORIBI_PEER: http://relay-a:8888 http://relay-b:8888 http://producer-a:8888 http://producer-b:8888 http://producer-d:8888
    ports:
      - '127.0.0.1:8892:8888'
    command:
      - node
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "http.get('http://127.0.0.1:8888/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))"
      interval: 5s
      timeout: 5s
      retries: 3
      start_period: 2m
  producer-d:
    build: '.'
    volumes:
      - producer-d:/data
    environment:
      ORIBI_NAME: producer.d
      ORIBI_PRODUCER: producer.d
      ORIBI_ALLOW_HOST: producer-d
      ORIBI_PEER: http://relay-a:8888 http://relay-b:8888 http://producer-a:8888 http://producer-b:8888 http://producer-c:8888
    ports:
      - '127.0.0.1:8893:8888'
    command:
      - node
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "http.get('http://127.0.0.1:8888/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))"
      interval: 5s
      timeout: 5s
      retries: 3
      start_period: 2m
volumes:
  relay-a: {}
  relay-b: {}
  producer-a: {}
  producer-b: {}
  producer-c: {}
  producer-d: {}
