tools:
  - $use: workflow.planner
    name: database_gateway_plan_mask_rule
    title: Plan Mask Rule
    description: Plans masking a column in query results, or changing or dropping its mask. Other masked columns are kept.
    inputSchema:
      properties:
        schema: {type: string}
        table: {type: string}
        column: {type: string}
        algorithm_type: {type: string, description: Recommended when omitted.}
        primary_algorithm_properties: {type: object, description: "Such as {first-n: 3, last-m: 4}."}
    meta:
      workflow-kind: mask.rule
      related-resource-uris: &related
        - shardingsphere://features/mask/algorithms
        - shardingsphere://features/mask/databases/{database}/rules
        - shardingsphere://features/mask/databases/{database}/tables/{table}/rules

resources:
  - uri: shardingsphere://features/mask/algorithms
    name: mask-algorithms
    title: Mask Algorithms
    description: The mask algorithms that the Proxy has, with the properties that each needs.
    shardingSphereMetadata: &listing {resourceKind: list, feature: mask, relatedTools: [database_gateway_plan_mask_rule]}

resourceTemplates:
  - uriTemplate: shardingsphere://features/mask/databases/{database}/rules
    name: mask-rules
    title: Mask Rules
    description: Every masked column of a database, with its algorithm.
    shardingSphereMetadata: *listing
  - uriTemplate: shardingsphere://features/mask/databases/{database}/tables/{table}/rules
    name: mask-table-rule
    title: Mask Table Rule
    description: The masked columns of one table, with their algorithms.
    shardingSphereMetadata: *listing

prompts:
  - name: plan_mask_rule
    title: Plan Mask Rule
    description: Masks a column in query results, or changes or drops its mask.
    arguments:
      - {name: database, description: A logical database of a Proxy.}
      - {name: schema, description: Needed when several schemas hold the table.}
      - {name: table, description: The logical table.}
      - {name: column, description: The column to mask.}
      - {name: algorithm_type, description: Leave it out for a recommendation.}
      - {name: plan_id, description: A plan to continue.}
    template: |
      Plan a mask rule. What is known so far (blank means not given):
      database: {{database}}
      schema: {{schema}}
      table: {{table}}
      column: {{column}}
      algorithm_type: {{algorithm_type}}
      plan_id: {{plan_id}}

      1. Read shardingsphere://features/mask/algorithms and the table's current mask rules.
      2. Call database_gateway_plan_mask_rule. While it is `clarifying`, ask the user and call it again with the same plan_id.
      3. Preview with database_gateway_apply_workflow, and show the user the statement and its impact.
      4. Apply with review-then-execute. On `awaiting-approval` the operator has yet to decide: repeat the call later.
      5. Call database_gateway_validate_workflow.

      A mask changes what queries return. It does not change or protect the stored values.
    meta:
      related-tools: [database_gateway_plan_mask_rule, database_gateway_apply_workflow, database_gateway_validate_workflow]
      related-resource-uris: *related
      stop-conditions: [Validation has passed., The operator has rejected the plan.]
      ask-user-conditions: [The plan is clarifying., The preview reports data_exposed.]

completionTargets:
  - {referenceType: prompt, reference: plan_mask_rule}
  - {referenceType: resource, reference: "shardingsphere://features/mask/algorithms", arguments: [algorithm_type]}

resourceNavigation:
  - from: shardingsphere://features/mask/databases/{database}/rules
    to: database_gateway_plan_mask_rule
    requiredArguments: [database]
    carriedArguments: [database]
    description: Plan a change once the current rules are known.
