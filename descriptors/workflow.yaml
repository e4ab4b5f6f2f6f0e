fragments:
  # What every planning tool shares. A tool adds its own arguments, and `meta.workflow-kind`.
  planner:
    inputSchema:
      properties:
        plan_id: {type: string, description: Continues a plan.}
        database: {type: string}
        operation_type: {type: string, enum: [create, alter, drop]}
        natural_language_intent: {type: string}
        structured_intent_evidence: {type: object}
        user_overrides: {type: object}
        delivery_mode: {type: string, enum: [all-at-once, step-by-step]}
        execution_mode: {type: string, enum: [review-then-execute, manual-only]}
      required: []
    outputSchema:
      properties:
        response_mode: {type: string}
        plan_id: {type: string}
        workflow_kind: {type: string}
        status: {type: string}
        issues: {$use: objects}
        missing_required_inputs: {type: array, items: {type: string}}
        clarification_questions: {$use: objects}
        distsql_artifacts: {$use: objects}
        resources_to_read: {$use: objects}
        next_actions: {$use: objects}
      required: [response_mode, plan_id, workflow_kind, status, missing_required_inputs, resources_to_read, next_actions]
    annotations: {readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: true}
    runtime: {workflowRole: plan}
    meta:
      follow-up-tools: [database_gateway_apply_workflow, database_gateway_validate_workflow]
      artifact-categories: [rule_distsql]
      side-effect-scope: [rule-metadata]
  objects: {type: array, items: {type: object}}

tools:
  - name: database_gateway_apply_workflow
    title: Apply Workflow
    description: >-
      Previews a plan with its impact on rows, runs it, or exports it for a manual run. Preview first.
      On awaiting-approval or running, repeat the call.
    inputSchema:
      properties:
        plan_id: {type: string}
        execution_mode: {type: string, enum: [preview, review-then-execute, manual-only]}
        approved_steps:
          type: array
          description: Runs only these steps of the preview. Absent means all.
          items: {type: string, enum: [ddl, index_ddl, rule_distsql, backfill, clear_plaintext]}
      required: [plan_id, execution_mode]
    outputSchema:
      properties:
        response_mode: {type: string}
        plan_id: {type: string}
        execution_mode: {type: string}
        status: {type: string, enum: [preview, awaiting-approval, rejected, running, completed, awaiting-manual-execution, failed]}
        approval_id: {type: string}
        impact: {$use: objects}
        preview_artifacts: {$use: objects}
        step_results: {$use: objects}
        remaining_steps: {type: array, items: {type: string}}
        manual_artifact_package: {type: object}
        issues: {$use: objects}
        next_actions: {$use: objects}
      required: [response_mode, plan_id, execution_mode, status, issues, step_results, next_actions]
    annotations: {readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true}
    runtime: {workflowRole: apply, sideEffectScope: [physical-structure, physical-data, rule-metadata]}
    meta:
      follow-up-tools: [database_gateway_validate_workflow]

  - name: database_gateway_validate_workflow
    title: Validate Workflow
    description: Compares the Proxy's rules with a plan, and probes them with real queries. Changes nothing.
    inputSchema:
      properties:
        plan_id: {type: string}
      required: [plan_id]
    outputSchema:
      properties:
        response_mode: {type: string}
        plan_id: {type: string}
        status: {type: string, enum: [validated, failed]}
        overall_status: {type: string, enum: [passed, failed]}
        sections: {$use: objects}
        mismatches: {$use: objects}
        issues: {$use: objects}
        recovery_guidance: {type: string}
        next_actions: {$use: objects}
      required: [response_mode, plan_id, status, overall_status, mismatches, issues, next_actions]
    annotations: {readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: true}
    runtime: {workflowRole: validate}
    meta:
      related-tools: [database_gateway_apply_workflow]

  - $use: planner
    name: database_gateway_plan_revert
    title: Plan Revert
    description: Plans the way back from an applied plan. The result is a new plan, to preview and apply.
    inputSchema:
      properties:
        plan_id: {type: string, description: "The applied plan, or a revert to continue."}
        database: ~
        operation_type: ~
        natural_language_intent: ~
        structured_intent_evidence: ~
        user_overrides: ~
        delivery_mode: ~
        backfill: {type: boolean, description: Keeps encrypted rows readable.}
        primary_algorithm_properties: {type: object, description: Keys that the Proxy no longer holds.}
        assisted_query_algorithm_properties: {type: object}
        like_query_algorithm_properties: {type: object}
      required: [plan_id]

resourceTemplates:
  - uriTemplate: "shardingsphere://workflows/{plan_id}"
    name: workflow-plan
    title: Workflow Plan
    description: A plan of this session, with its status, artifacts and step results. Subscribe to hear of decisions and progress.
    shardingSphereMetadata:
      resourceKind: detail
      objectScope: workflow
      relatedTools: [database_gateway_apply_workflow, database_gateway_validate_workflow]

completionTargets:
  - {referenceType: resource, reference: "shardingsphere://workflows/{plan_id}"}
