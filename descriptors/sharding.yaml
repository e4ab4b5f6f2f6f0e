fragments:
  resource:
    shardingSphereMetadata: {resourceKind: list, feature: sharding}

tools:
  - $use: workflow.planner
    name: database_gateway_plan_sharding_table_rule
    title: Plan Sharding Table Rule
    description: >-
      Plans how a table is sharded; no rows move. Give storage_units with MOD, HASH_MOD or a range algorithm, or
      data_nodes with strategies such as INLINE. database_* choose the storage unit. An alter keeps what is not
      restated.
    inputSchema:
      properties:
        table: {type: string}
        data_nodes: {type: string, description: "Such as ds${0..1}.t_${0..3}"}
        storage_units: {type: string, description: Comma-separated.}
        strategy_type: {type: string, enum: [standard, complex, hint, none]}
        column: {type: string}
        sharding_columns: {type: string, description: For complex.}
        algorithm_type: {type: string}
        algorithm_properties: {type: object}
        database_strategy_type: {type: string}
        database_column: {type: string}
        database_sharding_columns: {type: string}
        database_algorithm_type: {type: string}
        database_algorithm_properties: {type: object}
        key_generate_column: {type: string}
        key_generator: {type: string, description: A named generator.}
        key_generator_type: {type: string}
        key_generator_properties: {type: object}
        auditors: {type: string, description: "Auditor types, or none."}
        allow_hint_disable: {type: string, enum: ["true", "false"]}
    meta:
      workflow-kind: sharding.table.rule
      related-resource-uris:
        - "shardingsphere://features/sharding/algorithm-plugins"
        - "shardingsphere://features/sharding/key-generate-algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/table-rules"
        - "shardingsphere://features/sharding/databases/{database}/tables/{table}/table-rule"
        - "shardingsphere://features/sharding/databases/{database}/tables/{table}/nodes"

  - $use: workflow.planner
    name: database_gateway_plan_sharding_table_reference_rule
    title: Plan Sharding Table Reference Rule
    description: >-
      Plans binding tables that are sharded alike, so that their joins stay within a shard.
    inputSchema:
      properties:
        rule: {type: string}
        reference_tables: {type: string, description: Comma-separated.}
    meta:
      workflow-kind: sharding.table.reference
      related-resource-uris:
        - "shardingsphere://features/sharding/databases/{database}/table-reference-rules"
        - "shardingsphere://features/sharding/databases/{database}/table-rules"

  - $use: workflow.planner
    name: database_gateway_plan_sharding_default_strategy
    title: Plan Sharding Default Strategy
    description: >-
      Plans the strategy for data_nodes table rules that have none of their own.
    inputSchema:
      properties:
        default_strategy_type: {type: string, enum: [DATABASE, TABLE]}
        strategy_type: {type: string, enum: [standard, complex, hint, none]}
        column: {type: string}
        sharding_columns: {type: string, description: For complex.}
        algorithm_type: {type: string}
        algorithm_properties: {type: object}
    meta:
      workflow-kind: sharding.default.strategy
      related-resource-uris:
        - "shardingsphere://features/sharding/algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/default-strategy"
        - "shardingsphere://features/sharding/databases/{database}/table-rules"

  - $use: workflow.planner
    name: database_gateway_plan_sharding_key_generator
    title: Plan Sharding Key Generator
    description: >-
      Plans a named key generator. Create and alter need Proxy 5.5.4.
    inputSchema:
      properties:
        key_generator: {type: string}
        key_generator_type: {type: string, description: SNOWFLAKE or UUID.}
        key_generator_properties: {type: object}
        algorithm_type: {type: string, description: Alias of key_generator_type.}
    meta:
      workflow-kind: sharding.key.generator
      related-resource-uris:
        - "shardingsphere://features/sharding/key-generate-algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/key-generators"

  - $use: workflow.planner
    name: database_gateway_plan_sharding_key_generate_strategy
    title: Plan Sharding Key Generate Strategy
    description: >-
      Plans generating keys for a table and column, or for a sequence. Needs Proxy 5.5.4.
    inputSchema:
      properties:
        key_generate_strategy: {type: string}
        table: {type: string}
        column: {type: string}
        sequence: {type: string}
        key_generator: {type: string, description: A named generator.}
        key_generator_type: {type: string}
        key_generator_properties: {type: object}
        algorithm_type: {type: string, description: Alias of key_generator_type.}
    meta:
      workflow-kind: sharding.key.generate.strategy
      related-resource-uris:
        - "shardingsphere://features/sharding/key-generate-algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/key-generate-strategies"
        - "shardingsphere://features/sharding/databases/{database}/key-generators"

  - $use: workflow.planner
    name: database_gateway_plan_sharding_rule_component_cleanup
    title: Plan Sharding Rule Component Cleanup
    description: >-
      Plans dropping a sharding algorithm, key generator or auditor that nothing uses.
    inputSchema:
      properties:
        operation_type: {type: string, enum: [drop]}
        component_type: {type: string, enum: [algorithm, key-generator, auditor]}
        component_name: {type: string}
    meta:
      workflow-kind: sharding.component.cleanup
      related-resource-uris:
        - "shardingsphere://features/sharding/databases/{database}/unused-algorithms"
        - "shardingsphere://features/sharding/databases/{database}/unused-key-generators"
        - "shardingsphere://features/sharding/databases/{database}/unused-auditors"

resources:
  - $use: resource
    uri: "shardingsphere://features/sharding/algorithm-plugins"
    name: sharding-algorithm-plugins
    title: Sharding Algorithm Plugins
    description: The sharding algorithms that the Proxy has, with their properties and where each suits.
  - $use: resource
    uri: "shardingsphere://features/sharding/key-generate-algorithm-plugins"
    name: sharding-key-generate-algorithm-plugins
    title: Sharding Key Generate Algorithm Plugins
    description: The key generator types that the Proxy has, with their properties.

resourceTemplates:
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/algorithms"
    name: sharding-algorithms
    title: Sharding Algorithms
    description: The configured sharding algorithms, used or not.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/table-rules"
    name: sharding-table-rules
    title: Sharding Table Rules
    description: Each table rule. A table with no strategy of its own shows the default one.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/tables/{table}/table-rule"
    name: sharding-table-rule
    title: Sharding Table Rule
    description: The nodes, strategies, key generator and auditors of one table.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/table-nodes"
    name: sharding-table-nodes
    title: Sharding Table Nodes
    description: The physical tables of each sharded table.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/tables/{table}/nodes"
    name: sharding-table-node
    title: Sharding Table Node
    description: The physical tables of one sharded table.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/table-reference-rules"
    name: sharding-table-reference-rules
    title: Sharding Table Reference Rules
    description: The groups of tables that are bound for joins.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/table-reference-rules/{rule}"
    name: sharding-table-reference-rule
    title: Sharding Table Reference Rule
    description: One group of tables that are bound for joins.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/default-strategy"
    name: sharding-default-strategy
    title: Sharding Default Strategy
    description: The default TABLE and DATABASE strategies; blank when unset.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/key-generators"
    name: sharding-key-generators
    title: Sharding Key Generators
    description: The configured key generators, used or not.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/key-generators/{keyGenerator}"
    name: sharding-key-generator
    title: Sharding Key Generator
    description: The type and properties of one key generator.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/key-generate-strategies"
    name: sharding-key-generate-strategies
    title: Sharding Key Generate Strategies
    description: The columns and sequences that get generated keys. Needs Proxy 5.5.4.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/key-generate-strategies/{strategy}"
    name: sharding-key-generate-strategy
    title: Sharding Key Generate Strategy
    description: One key strategy with its generator. Needs Proxy 5.5.4.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/auditors"
    name: sharding-auditors
    title: Sharding Auditors
    description: The configured auditors, used or not.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/unused-algorithms"
    name: unused-sharding-algorithms
    title: Unused Sharding Algorithms
    description: The sharding algorithms that can be dropped.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/unused-key-generators"
    name: unused-sharding-key-generators
    title: Unused Sharding Key Generators
    description: The key generators that can be dropped.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/unused-auditors"
    name: unused-sharding-auditors
    title: Unused Sharding Auditors
    description: The auditors that can be dropped.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/algorithms/{algorithm}/table-rules"
    name: sharding-algorithm-used-table-rules
    title: Sharding Algorithm Used Table Rules
    description: The tables that use one algorithm.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/key-generators/{keyGenerator}/table-rules"
    name: sharding-key-generator-used-table-rules
    title: Sharding Key Generator Used Table Rules
    description: The tables that use one key generator.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/auditors/{auditor}/table-rules"
    name: sharding-auditor-used-table-rules
    title: Sharding Auditor Used Table Rules
    description: The tables that use one auditor.
  - $use: resource
    uriTemplate: "shardingsphere://features/sharding/databases/{database}/rule-count"
    name: sharding-rule-count
    title: Sharding Rule Count
    description: How many table rules and reference rules the database has.

prompts:
  - name: plan_sharding_table_rule
    title: Plan Sharding Table Rule
    description: Guides sharding a table, or changing how it is sharded.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: algorithm_type, description: An algorithm that the Proxy has.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_sharding_table_rule
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/sharding/algorithm-plugins"
        - "shardingsphere://features/sharding/key-generate-algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/table-rules"
        - "shardingsphere://features/sharding/databases/{database}/tables/{table}/table-rule"
        - "shardingsphere://features/sharding/databases/{database}/tables/{table}/nodes"
      stop-conditions: ["The preview reports hidden rows that the user has not accepted."]
      ask-user-conditions: ["The sharding column or the storage units are not named."]
    template: |
      Plan how one table is sharded.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - algorithm_type: {{algorithm_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/sharding/databases/{database}/table-rules and
         shardingsphere://features/sharding/algorithm-plugins.
      2. Ask the user for the table and its sharding column. Then choose one form: `storage_units` with MOD,
         HASH_MOD or a range algorithm, where the Proxy names the physical tables; or `data_nodes` with a table
         strategy, a database strategy (the `database_` arguments) or both.
      3. Call database_gateway_plan_sharding_table_rule, and answer its questions with the same plan_id. No rule
         moves rows: rows_hidden counts those that queries would no longer find.
      4. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_sharding_table_reference_rule
    title: Plan Sharding Table Reference Rule
    description: Guides binding tables that are sharded alike.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_sharding_table_reference_rule
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/sharding/databases/{database}/table-reference-rules"
        - "shardingsphere://features/sharding/databases/{database}/table-rules"
      stop-conditions: ["The tables are not sharded alike."]
      ask-user-conditions: ["The tables are not named."]
    template: |
      Plan binding sharded tables, so that their joins stay within a shard.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/sharding/databases/{database}/table-rules. The tables need the same storage
         units, shard suffixes and algorithm.
      2. Call database_gateway_plan_sharding_table_reference_rule with a name for the rule and two or more tables.
         An alter replaces the list.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_sharding_default_strategy
    title: Plan Sharding Default Strategy
    description: Guides setting the strategy for tables that have none of their own.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: algorithm_type, description: An algorithm that the Proxy has.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_sharding_default_strategy
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/sharding/algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/default-strategy"
        - "shardingsphere://features/sharding/databases/{database}/table-rules"
      stop-conditions: ["The preview reports hidden rows that the user has not accepted."]
      ask-user-conditions: ["It is not clear whether DATABASE or TABLE is meant."]
    template: |
      Plan a default sharding strategy. It routes every table whose rule has data nodes and no strategy of its own.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - algorithm_type: {{algorithm_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/sharding/databases/{database}/default-strategy and
         shardingsphere://features/sharding/algorithm-plugins.
      2. Call database_gateway_plan_sharding_default_strategy with DATABASE to choose storage units, or TABLE to
         choose physical tables.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_sharding_key_generator
    title: Plan Sharding Key Generator
    description: Guides defining a named key generator.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: key_generator_type, description: Such as SNOWFLAKE or UUID.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_sharding_key_generator
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/sharding/key-generate-algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/key-generators"
      stop-conditions: ["The Proxy is older than 5.5.4, or the generator to drop is in use."]
      ask-user-conditions: ["The type of the key columns is not known."]
    template: |
      Plan a named key generator, which table rules and key strategies can share.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - key_generator_type: {{key_generator_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/sharding/databases/{database}/key-generators and
         shardingsphere://features/sharding/key-generate-algorithm-plugins.
      2. Call database_gateway_plan_sharding_key_generator. SNOWFLAKE needs a 64-bit column, and UUID one of 32
         characters.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_sharding_key_generate_strategy
    title: Plan Sharding Key Generate Strategy
    description: Guides generating keys for a column or a sequence.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: "create, alter or drop."}
      - {name: key_generator_type, description: Such as SNOWFLAKE or UUID.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_sharding_key_generate_strategy
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/sharding/key-generate-algorithm-plugins"
        - "shardingsphere://features/sharding/databases/{database}/key-generate-strategies"
        - "shardingsphere://features/sharding/databases/{database}/key-generators"
      stop-conditions: ["The Proxy is older than 5.5.4."]
      ask-user-conditions: ["The column or the sequence is not named."]
    template: |
      Plan a strategy that generates keys for a column or a sequence.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - key_generator_type: {{key_generator_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/sharding/databases/{database}/key-generate-strategies and
         shardingsphere://features/sharding/databases/{database}/key-generators.
      2. Call database_gateway_plan_sharding_key_generate_strategy with `table` and `column`, or with `sequence`;
         and with a named `key_generator`, or a `key_generator_type`.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

  - name: plan_sharding_rule_component_cleanup
    title: Plan Sharding Rule Component Cleanup
    description: Guides dropping a sharding algorithm, key generator or auditor that nothing uses.
    arguments:
      - {name: database, description: A configured database on a ShardingSphere-Proxy.}
      - {name: operation_type, description: Only drop.}
      - {name: plan_id, description: A plan to continue.}
    meta:
      related-tools:
        - database_gateway_plan_sharding_rule_component_cleanup
        - database_gateway_apply_workflow
        - database_gateway_validate_workflow
      related-resource-uris:
        - "shardingsphere://features/sharding/databases/{database}/unused-algorithms"
        - "shardingsphere://features/sharding/databases/{database}/unused-key-generators"
        - "shardingsphere://features/sharding/databases/{database}/unused-auditors"
      stop-conditions: ["The component is in use."]
      ask-user-conditions: ["Several components are unused."]
    template: |
      Plan dropping a sharding algorithm, key generator or auditor that nothing uses.

      Known so far (a blank value is still open):
      - database: {{database}}
      - operation_type: {{operation_type}}
      - plan_id: {{plan_id}}

      1. Read shardingsphere://features/sharding/databases/{database}/unused-algorithms, and unused-key-generators
         and unused-auditors beside it.
      2. Call database_gateway_plan_sharding_rule_component_cleanup with the type and name of one of them. Only a
         key generator can be brought back.
      3. Preview with database_gateway_apply_workflow and show the user the statements and the impact. Apply when
         they agree, then call database_gateway_validate_workflow.

completionTargets:
  - referenceType: prompt
    reference: plan_sharding_table_rule
    arguments: [database, algorithm_type, plan_id]
  - referenceType: prompt
    reference: plan_sharding_table_reference_rule
    arguments: [database, plan_id]
  - referenceType: prompt
    reference: plan_sharding_default_strategy
    arguments: [database, algorithm_type, plan_id]
  - referenceType: prompt
    reference: plan_sharding_key_generator
    arguments: [database, key_generator_type, plan_id]
  - referenceType: prompt
    reference: plan_sharding_key_generate_strategy
    arguments: [database, key_generator_type, plan_id]
  - referenceType: prompt
    reference: plan_sharding_rule_component_cleanup
    arguments: [database, plan_id]
