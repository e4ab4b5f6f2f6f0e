# A configuration to start from. docs/configuration.md describes every key.
runtimeDatabases:
  orders: # a ShardingSphere-Proxy
    jdbcUrl: jdbc:mysql://127.0.0.1:3307/orders
    username: agent
    password: ${ORDERS_PASSWORD}
    approval: operator
    environment: production
  reports: # a plain database
    jdbcUrl: jdbc:postgresql://127.0.0.1:5432/reports
    username: analyst
    approval: read-only

secrets:
  AES_KEY_VALUE: ${ORDERS_AES_KEY}

approvalWaitSeconds: 45

transport:
  type: STREAMABLE_HTTP
  http:
    port: 18088
    accessToken: ${MCP_TOKEN}
