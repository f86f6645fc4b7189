accounts:
  vault:
    permissions:
      # Two of three founders can change the code or the permissions.
      owner: &founders
        threshold: 2
        factors:
          - EOS7hdc1DoFmazyyoyKaFd6qesbQREpZe9ukbnr6J3axb2DQYVbYc
          - EOS6tjg1oF7CddohSahVpmFWUNUcVPHVWkF2r33uhmRiiT6U6JvUb
          - EOS5j8TRMNgWuMKPgHWbsRK1Pwvtkuxh7KnCLCXK2VPCFsGzy8y4U
      active: *founders
      # The code can transfer tokens, and do nothing else.
      payout:
        factors: vault@eosio.code
        links: [eosio.token::transfer]
