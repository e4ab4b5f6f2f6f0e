countersign_add_library(journal
    SOURCES
        Approval.cpp Approval.h
        ApprovalQueue.cpp ApprovalQueue.h
        AuditTrail.cpp AuditTrail.h
        EnumNames.h
        FieldHash.h
        Gate.cpp Gate.h
        Housekeeping.cpp Housekeeping.h
        Impact.cpp Impact.h
        Journal.cpp Journal.h
        JournalCommands.cpp JournalCommands.h
        JournalReport.cpp JournalReport.h
        JournalStore.cpp JournalStore.h
        Outcome.h
        PlanStore.cpp PlanStore.h
        Presence.cpp Presence.h
        Request.cpp Request.h
        RequestJson.cpp RequestJson.h
        RequestTable.cpp RequestTable.h
        StepRun.cpp
        Verdicts.cpp Verdicts.h
        VisibleText.cpp VisibleText.h
    DEPENDS countersign_config countersign_sql
    PRIVATE_DEPENDS Qt6::Sql)
