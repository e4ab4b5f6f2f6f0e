countersign_add_library(protocol
    SOURCES
        Call.cpp Call.h
        Channel.h
        ClientLink.h
        Dispatcher.cpp Dispatcher.h
        JsonRpc.cpp JsonRpc.h
        Methods.cpp Methods.h
        Observer.h
        Revision.cpp Revision.h
        Service.cpp Service.h
        ClientSession.cpp ClientSession.h
        SessionInfo.cpp SessionInfo.h
    DEPENDS countersign_base)
