countersign_add_feature(encrypt EncryptFeature SOURCES
    AlgorithmSelection.cpp AlgorithmSelection.h
    ChangePlan.cpp ChangePlan.h
    ColumnChange.cpp ColumnChange.h
    ColumnRule.cpp ColumnRule.h
    DerivedColumns.cpp DerivedColumns.h
    EncryptAlgorithms.cpp EncryptAlgorithms.h
    EncryptFeature.cpp
    EncryptImpact.cpp EncryptImpact.h
    EncryptPlanner.cpp EncryptPlanner.h
    EncryptValidation.cpp EncryptValidation.h
    Steps.cpp Steps.h
    TableLayout.cpp TableLayout.h
    backfill/Backfill.cpp backfill/Backfill.h
    backfill/BackfillTasks.cpp backfill/BackfillTasks.h
    backfill/NodeRows.cpp backfill/NodeRows.h
    backfill/RowCopier.cpp backfill/RowCopier.h
    backfill/TableScan.cpp backfill/TableScan.h)
