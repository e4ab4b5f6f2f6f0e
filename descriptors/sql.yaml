fragments:
  input:
    properties:
      database: {type: string}
      sql: {type: string, description: One statement.}
      schema: {type: string, description: For unqualified names on PostgreSQL.}
      max_rows: {type: integer, minimum: 0, maximum: 5000, default: 100}
      timeout_ms: {type: integer, minimum: 0, maximum: 300000, default: 0}
      transaction_id: {type: string, description: From BEGIN. Clients without a session must pass it.}

  output:
    properties:
      response_mode: {type: string}
      result_kind: {type: string}
      status: {type: string}
      statement_class: {type: string}
      statement_type: {type: string}
      normalized_sql: {type: string}
      columns:
        type: array
        items:
          type: object
          properties:
            columnName: {type: string}
            logicalType: {type: string}
            nativeType: {type: string}
            nullable: {type: boolean}
      rows: {type: array, items: {type: array, items: {}}}
      returned_row_count: {type: integer}
      row_object_status:
        type: string
        enum: [available, unnamed_columns, duplicate_column_labels, omitted_large_result]
      row_objects: {type: array, items: {type: object}}
      applied_max_rows: {type: integer}
      applied_timeout_ms: {type: integer}
      truncated: {type: boolean}
      transaction_id: {type: string}
      warnings: {type: array, items: {type: string}}
      next_actions: {type: array, items: {type: object}}
    required: [response_mode, result_kind, status, statement_class, statement_type, normalized_sql, next_actions]

tools:
  - name: database_gateway_execute_query
    title: Execute Query SQL
    description: >-
      Runs one SELECT, VALUES or EXPLAIN, read-only. Decimals and large integers come back as strings, binary as
      base64. Use the resources instead of SHOW or DESCRIBE.
    inputSchema:
      $use: input
      required: [database, sql]
    outputSchema: {$use: output}
    annotations: {readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: true}
    meta:
      related-resource-uris:
        - "shardingsphere://databases/{database}/capabilities"
        - "shardingsphere://databases/{database}/schemas"
      rejected-statement-classes: [DML, DDL, DCL, TRANSACTION_CONTROL, SAVEPOINT]

  - name: database_gateway_execute_update
    title: Execute Update SQL
    description: >-
      Previews or executes one DML, DDL, DCL, transaction or savepoint statement. Preview first: it counts the rows
      at stake and changes nothing. On awaiting-approval, tell the user and repeat the call once the operator has
      decided.
    inputSchema:
      $use: input
      properties:
        execution_mode: {type: string, enum: [execute, preview]}
      required: [database, sql, execution_mode]
    outputSchema:
      $use: output
      properties:
        status: {type: string, enum: [OK, PREVIEWED, awaiting-approval, rejected]}
        execution_mode: {type: string}
        target_object: {type: string}
        savepoint: {type: string}
        affected_rows: {type: integer}
        message: {type: string}
        approval_id: {type: string}
        reason: {type: string, description: The operator's words on a rejection.}
        repeat: {type: boolean, description: The same statement has run before.}
        impact:
          type: array
          items:
            type: object
            properties:
              kind: {type: string}
              table: {type: string}
              rows: {type: [integer, "null"]}
              exact: {type: boolean}
              message: {type: string}
        destructive: {type: boolean}
        routes:
          type: array
          items: {type: object, properties: {storage_unit: {type: string}, sql: {type: string}}}
        preview_semantics: {type: string}
        would_execute: {type: boolean}
        affected_rows_estimated: {type: boolean}
        side_effect_scope: {type: array, items: {type: string}}
        review_summary: {type: string}
        review_guidance: {type: string}
        suggested_arguments: {type: object}
        argument_provenance: {type: object}
        resources_to_read: {type: array, items: {type: object}}
    annotations: {readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true}
    runtime:
      sideEffectScope: [physical-data, physical-structure, rule-metadata, privilege-metadata, transaction-state]
    meta:
      related-resource-uris: ["shardingsphere://databases/{database}/capabilities"]
