fragments:
  list: {shardingSphereMetadata: {resourceKind: list, relatedTools: [database_gateway_search_metadata]}}
  detail: {shardingSphereMetadata: {resourceKind: detail}}
  readOnly:
    annotations: {readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: true}

tools:
  - $use: readOnly
    name: database_gateway_search_metadata
    title: Search Metadata
    description: >-
      Finds databases, schemas, tables, views, columns, indexes and sequences by name, best match first.
      Each hit names the resource that describes it.
    inputSchema:
      properties:
        database: {type: string, description: "Default: all."}
        schema: {type: string, description: Needs database.}
        query: {type: string, description: "Part of a name, in any case. No wildcards."}
        object_types:
          type: array
          items: {type: string, enum: [database, schema, table, view, column, index, sequence]}
        limit: {type: integer, minimum: 1, maximum: 100, default: 100}
        offset: {type: integer, minimum: 0, maximum: 10000000, default: 0}
    outputSchema:
      properties:
        response_mode: {type: string}
        items:
          type: array
          items:
            type: object
            properties:
              database: {type: string}
              schema: {type: string}
              objectType: {type: string}
              table: {type: string}
              view: {type: string}
              name: {type: string}
              resource: {type: object}
              match_kind: {type: string, enum: [exact, prefix, contains, all]}
        count: {type: integer}
        total_match_count: {type: integer}
        truncated: {type: boolean}
        has_more: {type: boolean}
        continuation_mode: {type: string}
        next_offset: {type: integer}
        search_context: {type: object}
        empty_state: {type: object}
        ambiguity_state: {type: object}
        large_result_guidance: {type: object}
        unavailable_databases: {type: array, items: {type: object}}
        next_actions: {type: array, items: {type: object}}
    meta:
      related-resource-uris: ["shardingsphere://databases", "shardingsphere://databases/{database}/schemas"]

  - $use: readOnly
    name: database_gateway_validate_runtime_database
    title: Validate Runtime Database
    description: Connects to a configured database anew, and reports which of five checks fails and why.
    inputSchema:
      properties:
        database: {type: string}
      required: [database]
    outputSchema:
      properties:
        response_mode: {type: string}
        database: {type: string}
        status: {type: string, enum: [ready, failed]}
        checks:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              status: {type: string, enum: [passed, failed, skipped]}
              category: {type: string}
              message: {type: string}
        category: {type: string}
        recovery: {type: object}
    meta:
      related-resource-uris: ["shardingsphere://runtime", "shardingsphere://capabilities"]

resources:
  - uri: shardingsphere://capabilities
    name: server-capability-catalog
    title: Server Capability Catalog
    description: Every tool, resource and prompt, with the usual ways of combining them.
    annotations: {audience: [assistant], priority: 1.0}
    shardingSphereMetadata: {resourceKind: capability-catalog}
  - uri: shardingsphere://guidance
    name: server-guidance
    title: Server Guidance
    description: The usual ways of combining the tools. A short part of the capability catalog.
    annotations: {audience: [assistant], priority: 0.8}
    shardingSphereMetadata: {resourceKind: detail}
  - uri: shardingsphere://runtime
    name: runtime-status
    title: Runtime Status
    description: Whether each database can be reached now, and the limits on calls and SQL.
    annotations: {audience: [assistant], priority: 0.9}
    shardingSphereMetadata: {resourceKind: detail, relatedTools: [database_gateway_validate_runtime_database]}
  - $use: list
    uri: shardingsphere://databases
    name: logical-databases
    title: Logical Databases
    description: The configured databases, with type, version and approval mode. Start here.
    shardingSphereMetadata: {objectScope: logical-database}

resourceTemplates:
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/capabilities
    name: database-capabilities
    title: Database Capabilities
    description: The statement classes and object types that a database supports, and how it treats schemas.
    shardingSphereMetadata:
      objectScope: logical-database
      useBefore: [database_gateway_execute_query, database_gateway_execute_update]
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}
    name: logical-database-detail
    title: Logical Database Detail
    description: One database and its schemas.
    shardingSphereMetadata: {objectScope: logical-database}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas
    name: schemas
    title: Schemas
    description: A database's schemas. MySQL and SQLite have one, named like the database.
    shardingSphereMetadata: {objectScope: schema}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}
    name: schema-detail
    title: Schema Detail
    description: One schema, with the first 100 of its tables, views and sequences.
    shardingSphereMetadata: {objectScope: schema}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/tables
    name: tables
    title: Tables
    description: A schema's tables, 100 at a time. Add ?offset=N for more.
    shardingSphereMetadata: {objectScope: logical-table}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}
    name: table-detail
    title: Table Detail
    description: One table with its columns, keys, indexes, comment and estimated rows.
    shardingSphereMetadata: {objectScope: logical-table}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/columns
    name: table-columns
    title: Table Columns
    description: A table's columns in order, with type, nullability, default and comment.
    shardingSphereMetadata: {objectScope: column}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/columns/{column}
    name: table-column-detail
    title: Table Column Detail
    description: One column of a table.
    shardingSphereMetadata: {objectScope: column}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/indexes
    name: table-indexes
    title: Table Indexes
    description: A table's indexes, with their columns and uniqueness.
    shardingSphereMetadata: {objectScope: index}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/indexes/{index}
    name: table-index-detail
    title: Table Index Detail
    description: One index of a table.
    shardingSphereMetadata: {objectScope: index}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/views
    name: views
    title: Views
    description: A schema's views, 100 at a time. Add ?offset=N for more.
    shardingSphereMetadata: {objectScope: view}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/views/{view}
    name: view-detail
    title: View Detail
    description: One view with its columns.
    shardingSphereMetadata: {objectScope: view}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/views/{view}/columns
    name: view-columns
    title: View Columns
    description: A view's columns in order.
    shardingSphereMetadata: {objectScope: column}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/views/{view}/columns/{column}
    name: view-column-detail
    title: View Column Detail
    description: One column of a view.
    shardingSphereMetadata: {objectScope: column}
  - $use: list
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/sequences
    name: sequences
    title: Sequences
    description: A schema's sequences, on PostgreSQL and MariaDB.
    shardingSphereMetadata: {objectScope: sequence}
  - $use: detail
    uriTemplate: shardingsphere://databases/{database}/schemas/{schema}/sequences/{sequence}
    name: sequence-detail
    title: Sequence Detail
    description: One sequence.
    shardingSphereMetadata: {objectScope: sequence}

prompts:
  - name: inspect_metadata
    title: Inspect Metadata
    description: Finds and describes database objects without running SQL.
    arguments:
      - {name: database, title: Database, description: A configured database.}
      - {name: schema, title: Schema, description: A schema of that database.}
      - {name: query, title: Query, description: "A name, or part of one."}
    template: |
      Describe the database objects that the user asks about. Run no SQL.

      - Database: {{database}}
      - Schema: {{schema}}
      - Looking for: {{query}}

      1. If no database is given, read `shardingsphere://databases`.
      2. Call `database_gateway_search_metadata` with what you know. Exact matches come first.
      3. Read the `resource` of the hit that fits. A table's resource has its columns, keys and indexes.
      4. If several objects fit, ask the user which is meant. If none does, follow `next_actions`.

      Row counts are estimates: say so when you report one.
    meta:
      related-tools: [database_gateway_search_metadata]
      related-resource-uris: ["shardingsphere://databases"]
      stop-conditions: [The object has been described., A wider search found nothing.]
      ask-user-conditions: [Several objects fit the name.]

  - name: safe_sql_execution
    title: Safe SQL Execution
    description: Picks the right SQL tool, and previews a write before running it.
    arguments:
      - {name: database, title: Database, description: A configured database., required: true}
      - {name: schema, title: Schema, description: Where unqualified names are found.}
      - {name: sql_intent, title: SQL Intent, description: What the statement should do., required: true}
    template: |
      Carry out this request with one SQL statement at a time.

      - Database: {{database}}
      - Schema: {{schema}}
      - Request: {{sql_intent}}

      1. Read the database's capabilities and the tables involved. Do not guess names.
      2. To read, call `database_gateway_execute_query`. If the result is `truncated`, say so or narrow the query.
      3. To change anything, call `database_gateway_execute_update` with `execution_mode: preview`, and show the user
         the statement and its `impact`.
      4. Once the user agrees, call it with `execution_mode: execute`.
      5. On `awaiting-approval`, tell the user that an operator has to decide, and repeat the same call later.
         On `rejected`, report the reason. Do not reword the statement to get round it.

      Change a Proxy's rules with the planning tools, not with SQL.
    meta:
      related-tools: [database_gateway_execute_query, database_gateway_execute_update]
      related-resource-uris: ["shardingsphere://databases/{database}/capabilities"]
      stop-conditions: [The statement has run., The statement was refused or rejected.]
      ask-user-conditions: [A preview is ready., The request could mean more than one change.]

  - name: recover_workflow
    title: Recover Workflow
    description: Finds out what a failed or stale plan did, and continues or replaces it.
    arguments:
      - {name: plan_id, title: Plan ID, description: A plan of this session.}
      - {name: failure_summary, title: Failure Summary, description: What went wrong.}
    template: |
      Recover a plan without repeating what has already run.

      - Plan: {{plan_id}}
      - What went wrong: {{failure_summary}}

      1. Read `shardingsphere://workflows/{plan_id}`. If the plan is unknown, read the feature's rules and plan again.
      2. Call `database_gateway_validate_workflow`, and read `issues`, `mismatches` and `recovery_guidance`.
      3. If the cause has been mended, call `database_gateway_apply_workflow` with `execution_mode: preview`,
         and then apply it. Finished steps are not repeated.
      4. If the rules have changed meanwhile, plan again. To undo the plan, call `database_gateway_plan_revert`.

      Tell the user which steps took effect before you propose anything new.
    meta:
      related-tools: [database_gateway_validate_workflow, database_gateway_apply_workflow]
      related-resource-uris: ["shardingsphere://workflows/{plan_id}"]
      stop-conditions: [Validation passes., An operator has to mend the cause.]
      ask-user-conditions: [The plan could be either continued or reverted.]

completionTargets:
  - {referenceType: prompt, reference: inspect_metadata, arguments: [database, schema]}
  - {referenceType: prompt, reference: safe_sql_execution, arguments: [database, schema]}
  - {referenceType: prompt, reference: recover_workflow, arguments: [plan_id]}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/capabilities
  - referenceType: resource
    reference: shardingsphere://databases/{database}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/tables
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/columns
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/columns/{column}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/indexes
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}/indexes/{index}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/views
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/views/{view}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/views/{view}/columns
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/views/{view}/columns/{column}
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/sequences
  - referenceType: resource
    reference: shardingsphere://databases/{database}/schemas/{schema}/sequences/{sequence}

resourceNavigation:
  - from: shardingsphere://databases
    to: shardingsphere://databases/{database}
    requiredArguments: [database]
    description: Pick a database.
  - from: shardingsphere://databases/{database}
    to: shardingsphere://databases/{database}/capabilities
    requiredArguments: [database]
    carriedArguments: [database]
    description: See what it supports.
  - from: shardingsphere://databases/{database}
    to: shardingsphere://databases/{database}/schemas
    requiredArguments: [database]
    carriedArguments: [database]
    description: List its schemas.
  - from: shardingsphere://databases/{database}/schemas
    to: shardingsphere://databases/{database}/schemas/{schema}/tables
    requiredArguments: [database, schema]
    carriedArguments: [database]
    description: List a schema's tables.
  - from: shardingsphere://databases/{database}/schemas
    to: shardingsphere://databases/{database}/schemas/{schema}/views
    requiredArguments: [database, schema]
    carriedArguments: [database]
    description: List a schema's views.
  - from: shardingsphere://databases/{database}/schemas/{schema}/tables
    to: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}
    requiredArguments: [database, schema, table]
    carriedArguments: [database, schema]
    description: Describe a table.
  - from: shardingsphere://databases/{database}/schemas/{schema}/views
    to: shardingsphere://databases/{database}/schemas/{schema}/views/{view}
    requiredArguments: [database, schema, view]
    carriedArguments: [database, schema]
    description: Describe a view.
  - from: shardingsphere://databases/{database}/schemas/{schema}/tables/{table}
    to: database_gateway_execute_query
    requiredArguments: [database, sql]
    carriedArguments: [database, schema]
    description: Query the table.
