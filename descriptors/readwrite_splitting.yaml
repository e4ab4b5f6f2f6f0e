fragments:
  resource:
    shardingSphereMetadata: {resourceKind: list, feature: readwrite-splitting}

tools:
  - $use: workflow.planner
    name: database_gateway_plan_readwrite_splitting_rule
    title: Plan Readwrite-Splitting Rule
    description: >-
      Plans sending writes to a primary and reads to its replicas. An alter keeps what is not restated.
    inputSchema:
      properties:
        rule: {type: string}
        write_storage_unit: {type: string}
        read_storage_units: {type: string, description: Comma-separated.}
        transactional_read_query_strategy: {type: string, description: "PRIMARY, FIXED or DYNAMIC."}
        load_balancer_type: {type: string}
        load_balancer_properties: {type: object, description: WEIGHT takes a number per read unit.}
    meta:
      workflow-kind: readwrite.rule
      related-resource-uris:
        - "shardingsphere://features/readwrite-splitting/load-balance-algorithm-plugins"
        - "shardingsphere://features/readwrite-splitting/databases/{database}/rules"
        - "shardingsphere://features/readwrite-splitting/databases/{database}/status"

  - $use: workflow.planner
    name: database_gateway_plan_readwrite_splitting_status
    title: Plan Readwrite-Splitting Status
    description: >-
      Plans taking a read storage unit out of service, or back in. Needs a Proxy in Cluster mode.
    inputSchema:
      properties:
        operation_type: ~
        rule: {type: string}
        storage_unit: {type: string}
        target_status: {type: string, enum: [enable, disable]}
    meta:
      workflow-kind: readwrite.status
      related-resource-uris:
        - "shardingsphere://features/readwrite-splitting/databases/{database}/status"
        - "shardingsphere://features/readwrite-splitting/databases/{database}/rules"

resources:
  - $use: resource
    uri: "shardingsphere://features/readwrite-splitting/load-balance-algorithm-plugins"
    name: readwrite-splitting-load-balance-algorithm-plugins
    title: Readwrite Splitting Load Balance Algorithm Plugins
    description: The load balancers that the Proxy has, with their properties.

resourceTemplates:
  - $use: resource
    uriTemplate: "shardingsphere://features/readwrite-splitting/databases/{database}/rules"
    name: readwrite-splitting-rules
    title: Readwrite Splitting Rules
    description: Each rule with its write unit, read units and load balancer.
  - $use: resource
    uriTemplate: "shardingsphere://features/readwrite-splitting/databases/{database}/rules/{rule}"
    name: readwrite-splitting-rule
    title: Readwrite Splitting Rule
    description: One rule with its write unit, read units and load balancer.
  - $use: resource
    uriTemplate: "shardingsphere://features/readwrite-splitting/databases/{database}/status"
    name: readwrite-splitting-status
    title: Readwrite Splitting Status
    description: Whether each read unit of each rule is enabled.
  - $use: resource
    uriTemplate: "shardingsphere://features/readwrite-splitting/databases/{database}/rules/{rule}/status"
    name: readwrite-splitting-rule-status
    title: Readwrite Splitting Rule Status
    description: Whether each read unit of one rule is enabled.
  - $use: resource
    uriTemplate: "shardingsphere://features/readwrite-splitting/databases/{database}/rule-count"
    name: readwrite-splitting-rule-count
    title: Readwrite Splitting Rule Count
    description: How many rules of this feature the database has.

prompts:
  - name: plan_readwrite_splitting_rule
    title: Plan Readwrite-Splitting Rule
    description: Guides routing reads to replicas and writes to their primary.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: rule, description: The rule's name.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: write_storage_unit, description: The primary.}
      - {name: read_storage_units, description: "Its replicas, comma-separated."}
      - {name: transactional_read_query_strategy, description: "PRIMARY, FIXED or DYNAMIC."}
      - {name: load_balancer_type, description: How reads are spread.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_readwrite_splitting_rule
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/readwrite-splitting/load-balance-algorithm-plugins"
        - "shardingsphere://features/readwrite-splitting/databases/{database}/rules"
        - "shardingsphere://features/readwrite-splitting/databases/{database}/status"
      stop-conditions: ["A read unit lacks tables or rows of the primary."]
      ask-user-conditions: ["The primary or its replicas are not named."]
    template: |
      Plan a rule that sends writes to one storage unit and reads to its replicas.

      Known so far (a blank value is still open):
      - database: {{database}}
      - rule: {{rule}}
      - operation_type: {{operation_type}}
      - write_storage_unit: {{write_storage_unit}}
      - read_storage_units: {{read_storage_units}}
      - transactional_read_query_strategy: {{transactional_read_query_strategy}}
      - load_balancer_type: {{load_balancer_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/readwrite-splitting/databases/{database}/rules and
         shardingsphere://features/readwrite-splitting/load-balance-algorithm-plugins.
      2. Ask the user which storage unit is the primary; never guess. The Proxy does not replicate, so the read
         units must already be its replicas.
      3. Call database_gateway_plan_readwrite_splitting_rule. PRIMARY keeps the reads of a transaction on the
         primary, where they see its writes.
      4. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_readwrite_splitting_status
    title: Plan Readwrite-Splitting Status
    description: Guides taking a replica out of service, or back in.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: rule, description: The rule's name.}
      - {name: storage_unit, description: A read storage unit of the rule.}
      - {name: target_status, description: enable or disable.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_readwrite_splitting_status
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/readwrite-splitting/databases/{database}/status"
        - "shardingsphere://features/readwrite-splitting/databases/{database}/rules"
      stop-conditions: ["The Proxy is not in Cluster mode."]
      ask-user-conditions: ["The plan would leave the rule with no enabled read unit."]
    template: |
      Plan enabling or disabling one read storage unit. The Proxy must run in Cluster mode.

      Known so far (a blank value is still open):
      - database: {{database}}
      - rule: {{rule}}
      - storage_unit: {{storage_unit}}
      - target_status: {{target_status}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/readwrite-splitting/databases/{database}/status for the units that serve
         reads now.
      2. Call database_gateway_plan_readwrite_splitting_status. Tell the user if the plan disables the last enabled
         unit of its rule.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

completionTargets:
  - referenceType: prompt
    reference: plan_readwrite_splitting_rule
    arguments: [database, rule, write_storage_unit, load_balancer_type, plan_id]
  - referenceType: prompt
    reference: plan_readwrite_splitting_status
    arguments: [database, rule, storage_unit, plan_id]
