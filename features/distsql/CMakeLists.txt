countersign_add_library(distsql DEPENDS countersign_workflow SOURCES
    Algorithms.cpp Algorithms.h
    ChangePlanner.cpp ChangePlanner.h
    Inputs.cpp Inputs.h
    Intent.cpp Intent.h
    PhysicalTables.cpp PhysicalTables.h
    Placement.cpp Placement.h
    Regrouping.cpp Regrouping.h
    Reload.cpp Reload.h
    Rendering.cpp Rendering.h
    Resources.cpp Resources.h
    RowTally.cpp RowTally.h
    Storage.cpp Storage.h
    TableDefinition.cpp TableDefinition.h)
