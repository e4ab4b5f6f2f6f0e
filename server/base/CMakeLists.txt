countersign_add_library(base SOURCES
    CancelToken.cpp CancelToken.h
    Error.h
    JsonWriter.cpp JsonWriter.h
    Literals.h
    Log.cpp Log.h
    Result.h
    System.cpp System.h
    Text.cpp Text.h
    User${COUNTERSIGN_PLATFORM}.cpp)
set_source_files_properties(System.cpp PROPERTIES COMPILE_DEFINITIONS COUNTERSIGN_VERSION="${PROJECT_VERSION}")
