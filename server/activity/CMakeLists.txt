countersign_add_library(activity
    SOURCES
        Activity.cpp Activity.h
        ActivityBoard.cpp ActivityBoard.h
        ActivityRecorder.cpp ActivityRecorder.h
    DEPENDS countersign_protocol)
