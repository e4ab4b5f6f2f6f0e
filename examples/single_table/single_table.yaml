tools:
  - $use: workflow.planner
    name: database_gateway_plan_default_storage_unit
    title: Plan Default Storage Unit
    description: Plans which storage unit gets new tables that have no rule. Existing tables stay where they are.
    inputSchema:
      properties:
        operation_type: ~
        storage_unit: {type: string, description: "A storage unit, or RANDOM."}
    meta:
      workflow-kind: single.default
      related-resource-uris:
        - shardingsphere://features/single-table/databases/{database}/tables

resourceTemplates:
  - uriTemplate: shardingsphere://features/single-table/databases/{database}/tables
    name: single-tables
    title: Single Tables
    description: The tables that have no rule, each with the storage unit that holds it.
    shardingSphereMetadata: {resourceKind: list, feature: single-table}
