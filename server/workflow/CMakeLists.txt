countersign_add_library(workflow
    SOURCES
        ApplyPayload.cpp
        ColumnMark.h
        Contexts.cpp Contexts.h
        Draft.cpp Draft.h
        Feature.h
        Features.cpp Features.h
        LiveProxy.cpp LiveProxy.h
        OpenPlan.cpp OpenPlan.h
        PayloadParts.cpp PayloadParts.h
        Plan.cpp Plan.h
        PlanApplier.cpp PlanApplier.h
        PlanForm.cpp PlanForm.h
        PlanIssue.cpp PlanIssue.h
        PlanPayload.cpp
        PlanPayloads.h
        PlanRecord.cpp PlanRecord.h
        PlanRequest.cpp PlanRequest.h
        PlanRunner.cpp PlanRunner.h
        PlanStep.cpp PlanStep.h
        PlanValidator.cpp PlanValidator.h
        Planner.h
        ProxyReader.h
        Revert.cpp Revert.h
        RuleSet.cpp RuleSet.h
        SecretInput.cpp SecretInput.h
        Validation.cpp Validation.h
        ValidationPayload.cpp
        WorkflowTools.cpp WorkflowTools.h
        Workflows.cpp Workflows.h
    DEPENDS countersign_database countersign_journal countersign_surface)
