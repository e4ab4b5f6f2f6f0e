fragments:
  telling:
    title: Tell
    description: Tells what its context knows.
    inputSchema: {properties: {}}
    outputSchema: {properties: {answer: {type: string}}}
    annotations: {readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false}

tools:
  - $use: workflow.planner
    name: database_gateway_plan_rehearsal
    title: Plan Rehearsal
    description: Plans a step of every kind.
    inputSchema:
      properties:
        table: {type: string}
        until_file: {type: string, description: Adds a task that runs until this file exists.}
  - {$use: telling, name: database_gateway_tell_caller}
  - {$use: telling, name: database_gateway_tell_databases}
  - {$use: telling, name: database_gateway_tell_plan_count}
