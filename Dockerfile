# The context is a checkout, or the installed package's folder, which is built already.
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN if [ -d packages ]; then npm run build; fi
RUN npm pkg delete scripts && npm pack --silent
RUN npm install --global --ignore-scripts --prefix /opt/oribi ./oribi-*.tgz

FROM node:22-bookworm-slim
COPY --from=build /opt/oribi /usr/local
RUN install --directory --owner 1000 --group 1000 /data
# The base image's "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
ENV ORIBI_HOST=0.0.0.0
ENV ORIBI_DATA_DIR=/data
VOLUME /data
EXPOSE 8888
ENTRYPOINT ["oribi"]
CMD ["node"]
