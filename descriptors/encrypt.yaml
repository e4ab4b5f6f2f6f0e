fragments:
  encrypt:
    feature: encrypt
    relatedTools: [database_gateway_plan_encrypt_rule]
  related:
    related-resource-uris:
      - shardingsphere://features/encrypt/algorithms
      - "shardingsphere://features/encrypt/databases/{database}/rules"
      - "shardingsphere://features/encrypt/databases/{database}/tables/{table}/rules"

tools:
  - $use: workflow.planner
    name: database_gateway_plan_encrypt_rule
    title: Plan Encrypt Rule
    description: >-
      Plans to encrypt one column, change its key or drop its rule, with derived columns and an index.
      Existing rows become unreadable unless backfill is true. An alter keeps what is not restated.
    inputSchema:
      properties:
        schema: {type: string}
        table: {type: string}
        column: {type: string}
        requires_decrypt: {type: boolean}
        requires_equality_filter: {type: boolean}
        requires_like_query: {type: boolean}
        algorithm_type: {type: string}
        primary_algorithm_properties:
          type: object
          description: "AES needs aes-key-value; give ${NAME} for a configured secret."
        assisted_query_algorithm_type: {type: string}
        assisted_query_algorithm_properties: {type: object}
        like_query_algorithm_type: {type: string}
        like_query_algorithm_properties: {type: object}
        cipher_column_name: {type: string}
        assisted_query_column_name: {type: string}
        like_query_column_name: {type: string}
        allow_index_ddl: {type: boolean, default: true}
        backfill: {type: boolean, default: false, description: "Encrypts, re-encrypts or decrypts the existing rows."}
    outputSchema:
      properties:
        derived_column_plan: {type: object}
        ddl_artifacts: {$use: workflow.objects}
        index_plan: {$use: workflow.objects}
        masked_property_preview: {type: object}
    meta:
      $use: related
      workflow-kind: encrypt.rule
      artifact-categories: [ddl, index_ddl, rule_distsql, backfill, clear_plaintext]
      side-effect-scope: [physical-structure, physical-data, rule-metadata]

resources:
  - uri: shardingsphere://features/encrypt/algorithms
    name: encrypt-algorithms
    title: Encrypt Algorithms
    description: The encrypt algorithms that the Proxy has, with what each can do and the properties that it needs.
    shardingSphereMetadata: {$use: encrypt, resourceKind: list, objectScope: algorithm}

resourceTemplates:
  - uriTemplate: "shardingsphere://features/encrypt/databases/{database}/rules"
    name: encrypt-rules
    title: Encrypt Rules
    description: Every encrypted column of a logical database, with its derived columns and algorithms. Keys are masked.
    shardingSphereMetadata: {$use: encrypt, resourceKind: list, objectScope: database}

  - uriTemplate: "shardingsphere://features/encrypt/databases/{database}/tables/{table}/rules"
    name: encrypt-table-rule
    title: Encrypt Table Rule
    description: The encrypted columns of one table, with their derived columns and algorithms. Keys are masked.
    shardingSphereMetadata: {$use: encrypt, resourceKind: list, objectScope: table}

prompts:
  - name: plan_encrypt_rule
    title: Plan Encrypt Rule
    description: Guides the encryption of one column, a change of its key, or the removal of its rule.
    arguments:
      - {name: database, description: A logical database of a ShardingSphere-Proxy.}
      - {name: schema, description: "The table's schema, where there are several."}
      - {name: table, description: The logical table.}
      - {name: column, description: The logical column.}
      - {name: algorithm_type, description: "The algorithm that encrypts, such as AES."}
      - {name: assisted_query_algorithm_type, description: "The algorithm for equality queries, such as MD5."}
      - {name: like_query_algorithm_type, description: A plugin that can answer LIKE queries.}
      - {name: plan_id, description: A plan to continue.}
    template: |
      Plan a change to the encryption of one column. Known so far:
      database {{database}}, schema {{schema}}, table {{table}}, column {{column}}, plan {{plan_id}};
      algorithms: primary {{algorithm_type}}, equality {{assisted_query_algorithm_type}}, LIKE {{like_query_algorithm_type}}.

      1. Read the table's columns, shardingsphere://features/encrypt/algorithms and the table's encrypt rules.
      2. Find out whether values must be readable again, and whether queries filter the column with = or LIKE.
      3. Call database_gateway_plan_encrypt_rule. If the table has rows, pass backfill: true, or they become
         unreadable. The same holds for a new key and for a drop.
      4. Never invent a key or ask for one in the conversation. Pass ${NAME}, the name of a secret that the
         operator has configured.
      5. On clarifying, call it again with the plan_id and the answers.
      6. Preview with database_gateway_apply_workflow, and show the user the statements and the impact.
      7. Apply with review-then-execute, repeating the call while it is awaiting-approval or running. Then call
         database_gateway_validate_workflow.
      8. After a backfill the plaintext is still in storage. Name the step clear_plaintext only when the user asks.
    meta:
      $use: related
      related-tools:
        - database_gateway_plan_encrypt_rule
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      stop-conditions:
        - Validation has passed.
        - The operator has rejected the plan.
        - The database is not a ShardingSphere-Proxy.
      ask-user-conditions:
        - It is unclear which queries must keep working.
        - No secret is configured for the key.
        - The preview counts rows that would become unreadable or exposed.

completionTargets:
  - {referenceType: prompt, reference: plan_encrypt_rule}
  - referenceType: resource
    reference: shardingsphere://features/encrypt/algorithms
    arguments: [algorithm_type, assisted_query_algorithm_type, like_query_algorithm_type]
  - {referenceType: resource, reference: "shardingsphere://features/encrypt/databases/{database}/rules"}
  - {referenceType: resource, reference: "shardingsphere://features/encrypt/databases/{database}/tables/{table}/rules"}
