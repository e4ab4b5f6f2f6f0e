countersign_add_library(distsql DEPENDS countersign_workflow SOURCES
    Algorithms.cpp Algorithms.h
    Inputs.cpp Inputs.h
    Intent.cpp Intent.h
    Rendering.cpp Rendering.h
    Resources.cpp Resources.h
    Storage.cpp Storage.h)
