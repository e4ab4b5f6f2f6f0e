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
        ManualPackage.cpp ManualPackage.h
        Outcome.h
        PlanStore.cpp PlanStore.h
        Request.cpp Request.h
        RequestJson.cpp RequestJson.h
        RequestTable.cpp RequestTable.h
        StepRun.cpp StepRun.h
        Verdicts.cpp Verdicts.h
        VisibleText.cpp VisibleText.h
        store/JournalFormats.cpp store/JournalFormats.h
        store/JournalStore.cpp store/JournalStore.h
        store/PostgresStore.cpp
        store/Presence.cpp store/Presence.h
        store/SqliteStore.cpp
    DEPENDS countersign_config countersign_sql
    PRIVATE_DEPENDS countersign_database PkgConfig::database_clients Qt6::Sql)
