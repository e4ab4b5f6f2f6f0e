fragments:
  resource:
    shardingSphereMetadata: {resourceKind: list, feature: shadow}

tools:
  - $use: workflow.planner
    name: database_gateway_plan_shadow_rule
    title: Plan Shadow Rule
    description: >-
      Plans diverting a table's test traffic to a shadow storage unit. An alter adds or changes one table and
      keeps the others.
    inputSchema:
      properties:
        rule: {type: string}
        source_storage_unit: {type: string}
        shadow_storage_unit: {type: string}
        table: {type: string}
        algorithm_type: {type: string, description: "SQL_HINT, VALUE_MATCH or REGEX_MATCH."}
        algorithm_properties: {type: object}
    meta:
      workflow-kind: shadow.rule
      related-resource-uris:
        - "shardingsphere://features/shadow/algorithm-plugins"
        - "shardingsphere://features/shadow/databases/{database}/rules"
        - "shardingsphere://features/shadow/databases/{database}/table-rules"

  - $use: workflow.planner
    name: database_gateway_plan_default_shadow_algorithm
    title: Plan Default Shadow Algorithm
    description: >-
      Plans the algorithm that diverts hinted statements on tables with no shadow rule.
    inputSchema:
      properties:
        algorithm_type: {type: string, description: Only SQL_HINT suits.}
        algorithm_properties: {type: object}
    meta:
      workflow-kind: shadow.default
      related-resource-uris:
        - "shardingsphere://features/shadow/algorithm-plugins"
        - "shardingsphere://features/shadow/databases/{database}/default-algorithm"

  - $use: workflow.planner
    name: database_gateway_plan_shadow_algorithm_cleanup
    title: Plan Shadow Algorithm Cleanup
    description: >-
      Plans dropping a shadow algorithm that nothing uses.
    inputSchema:
      properties:
        operation_type: ~
        algorithm_name: {type: string}
    meta:
      workflow-kind: shadow.cleanup
      related-resource-uris:
        - "shardingsphere://features/shadow/databases/{database}/algorithms"
        - "shardingsphere://features/shadow/databases/{database}/table-rules"
        - "shardingsphere://features/shadow/databases/{database}/default-algorithm"

resources:
  - $use: resource
    uri: "shardingsphere://features/shadow/algorithm-plugins"
    name: shadow-algorithm-plugins
    title: Shadow Algorithm Plugins
    description: The shadow algorithms that the Proxy has, with their properties.

resourceTemplates:
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/rules"
    name: shadow-rules
    title: Shadow Rules
    description: Each rule with its storage units, in a row for each table and algorithm.
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/rules/{rule}"
    name: shadow-rule
    title: Shadow Rule
    description: One rule with its storage units, in a row for each table and algorithm.
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/table-rules"
    name: shadow-table-rules
    title: Shadow Table Rules
    description: The names of the algorithms that each shadow table uses.
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/tables/{table}/rules"
    name: shadow-table-rule
    title: Shadow Table Rule
    description: The names of the algorithms that one table uses.
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/algorithms"
    name: shadow-algorithms
    title: Shadow Algorithms
    description: The configured shadow algorithms, used or not.
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/default-algorithm"
    name: default-shadow-algorithm
    title: Default Shadow Algorithm
    description: The algorithm for tables with no shadow rule, if there is one.
  - $use: resource
    uriTemplate: "shardingsphere://features/shadow/databases/{database}/rule-count"
    name: shadow-rule-count
    title: Shadow Rule Count
    description: How many rules of this feature the database has.

prompts:
  - name: plan_shadow_rule
    title: Plan Shadow Rule
    description: Guides diverting test traffic to a shadow storage unit.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: rule, description: The rule's name.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: source_storage_unit, description: Takes production traffic.}
      - {name: shadow_storage_unit, description: Takes test traffic.}
      - {name: table, description: The logical table.}
      - {name: algorithm_type, description: An algorithm that the Proxy has.}
    meta:
      related-tools:
        - database_gateway_plan_shadow_rule
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/shadow/algorithm-plugins"
        - "shardingsphere://features/shadow/databases/{database}/rules"
        - "shardingsphere://features/shadow/databases/{database}/table-rules"
      stop-conditions: ["Production rows would match the algorithm."]
      ask-user-conditions: ["It is not known how test traffic is marked."]
    template: |
      Plan a rule that diverts a table's test traffic to a shadow storage unit.

      Known so far (a blank value is still open):
      - database: {{database}}
      - rule: {{rule}}
      - operation_type: {{operation_type}}
      - source_storage_unit: {{source_storage_unit}}
      - shadow_storage_unit: {{shadow_storage_unit}}
      - table: {{table}}
      - algorithm_type: {{algorithm_type}}

      1. Read shardingsphere://features/shadow/databases/{database}/rules and
         shardingsphere://features/shadow/algorithm-plugins.
      2. Ask the user how test traffic is marked: by a SQL hint, or by a value that no production row has.
      3. Call database_gateway_plan_shadow_rule, once for each table. After a drop, test traffic reaches production.
      4. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_default_shadow_algorithm
    title: Plan Default Shadow Algorithm
    description: Guides setting or removing the default shadow algorithm.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: algorithm_type, description: An algorithm that the Proxy has.}
    meta:
      related-tools:
        - database_gateway_plan_default_shadow_algorithm
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/shadow/algorithm-plugins"
        - "shardingsphere://features/shadow/databases/{database}/default-algorithm"
      stop-conditions: ["The user wants an algorithm other than SQL_HINT."]
      ask-user-conditions: ["Hinted test traffic may still be running when the default is dropped."]
    template: |
      Plan the default shadow algorithm, which diverts hinted statements on tables with no shadow rule.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - algorithm_type: {{algorithm_type}}

      1. Read shardingsphere://features/shadow/databases/{database}/default-algorithm.
      2. Call database_gateway_plan_default_shadow_algorithm. The Proxy accepts only SQL_HINT here.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_shadow_algorithm_cleanup
    title: Plan Shadow Algorithm Cleanup
    description: Guides dropping a shadow algorithm that nothing uses.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: algorithm_name, description: An unused algorithm.}
    meta:
      related-tools:
        - database_gateway_plan_shadow_algorithm_cleanup
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/shadow/databases/{database}/algorithms"
        - "shardingsphere://features/shadow/databases/{database}/table-rules"
        - "shardingsphere://features/shadow/databases/{database}/default-algorithm"
      stop-conditions: ["The algorithm is in use."]
      ask-user-conditions: ["Several algorithms are unused."]
    template: |
      Plan dropping a shadow algorithm that nothing uses.

      Known so far (a blank value is still open):
      - database: {{database}}
      - algorithm_name: {{algorithm_name}}

      1. Read shardingsphere://features/shadow/databases/{database}/algorithms and
         shardingsphere://features/shadow/databases/{database}/table-rules. An algorithm is unused when no table
         lists it and it is not the default.
      2. Call database_gateway_plan_shadow_algorithm_cleanup with its name.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

completionTargets:
  - referenceType: prompt
    reference: plan_shadow_rule
    arguments: [database, rule, source_storage_unit, shadow_storage_unit, table, algorithm_type]
  - referenceType: prompt
    reference: plan_default_shadow_algorithm
    arguments: [database, algorithm_type]
  - referenceType: prompt
    reference: plan_shadow_algorithm_cleanup
    arguments: [database, algorithm_name]
