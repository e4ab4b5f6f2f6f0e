countersign_add_library(core_sql
    SOURCES
        BoundedWrite.cpp BoundedWrite.h
        GatedWrite.cpp GatedWrite.h
        SqlCall.h
        SqlErrors.cpp SqlErrors.h
        SqlGuards.cpp SqlGuards.h
        SqlImpact.cpp SqlImpact.h
        SqlLease.cpp SqlLease.h
        SqlPayloads.cpp SqlPayloads.h
        SqlService.cpp SqlService.h
        SqlTools.cpp SqlTools.h
        Transaction.cpp Transaction.h
        Transactions.cpp Transactions.h
    DEPENDS countersign_journal countersign_database countersign_surface countersign_sql)
