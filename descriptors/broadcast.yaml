fragments:
  resource:
    shardingSphereMetadata: {resourceKind: list, feature: broadcast}

tools:
  - $use: workflow.planner
    name: database_gateway_plan_broadcast_rule
    title: Plan Broadcast Rule
    description: >-
      Plans keeping a full copy of small tables on every storage unit, or ending that.
    inputSchema:
      properties:
        operation_type: {type: string, enum: [create, drop]}
        tables: {type: string, description: Comma-separated.}
        table: {type: string}
    meta:
      workflow-kind: broadcast.rule
      related-resource-uris:
        - "shardingsphere://features/broadcast/databases/{database}/rules"
        - "shardingsphere://features/broadcast/databases/{database}/rule-count"

resourceTemplates:
  - $use: resource
    uriTemplate: "shardingsphere://features/broadcast/databases/{database}/rules"
    name: broadcast-rules
    title: Broadcast Rules
    description: The tables that are copied on every storage unit.
  - $use: resource
    uriTemplate: "shardingsphere://features/broadcast/databases/{database}/rule-count"
    name: broadcast-rule-count
    title: Broadcast Rule Count
    description: How many broadcast tables the database has.

prompts:
  - name: plan_broadcast_rule
    title: Plan Broadcast Rule
    description: Guides making tables broadcast tables, or ending that.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: table, description: The logical table.}
      - {name: tables, description: Comma-separated tables.}
      - {name: operation_type, description: create or drop.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_broadcast_rule
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/broadcast/databases/{database}/rules"
        - "shardingsphere://features/broadcast/databases/{database}/rule-count"
      stop-conditions: ["The storage units hold different rows."]
      ask-user-conditions: ["The tables are not named."]
    template: |
      Plan a change to the broadcast tables, which are copied in full on every storage unit.

      Known so far (a blank value is still open):
      - database: {{database}}
      - table: {{table}}
      - tables: {{tables}}
      - operation_type: {{operation_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/broadcast/databases/{database}/rules for the tables that are broadcast now.
      2. Call database_gateway_plan_broadcast_rule with `tables`. The rule copies no rows: those that a storage unit
         lacks are counted as rows_hidden, and must be copied first.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

completionTargets:
  - referenceType: prompt
    reference: plan_broadcast_rule
    arguments: [database, table, plan_id]
