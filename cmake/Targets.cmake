option(COUNTERSIGN_UNITY "Compile in batches: quicker from scratch, slower after one edit" OFF)

# A precompiled header is valid only under the definitions that built it, so there is one for each set of
# Qt modules, and every target links the whole set that it names.
function(countersign_add_header_set name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "MODULES;HEADERS;OPTIONS")
    set(target countersign_headers_${name})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${target}.cpp CONTENT "")
    add_library(${target} OBJECT ${PROJECT_BINARY_DIR}/${target}.cpp)
    target_link_libraries(${target} PRIVATE ${arg_MODULES})
    target_precompile_headers(${target} PRIVATE ${arg_HEADERS})
    target_compile_options(${target} PRIVATE ${arg_OPTIONS})
    set_target_properties(${target} PROPERTIES
        COUNTERSIGN_MODULES "${arg_MODULES}" COUNTERSIGN_OPTIONS "${arg_OPTIONS}")
endfunction()

set(core_headers
    <algorithm> <atomic> <chrono> <condition_variable> <functional> <map> <memory> <mutex> <optional>
    <thread> <variant> <vector> <QCoreApplication> <QDateTime> <QDeadlineTimer> <QDebug> <QDir> <QFile>
    <QHash> <QJsonArray> <QJsonDocument> <QJsonObject> <QMap> <QObject> <QRegularExpression> <QSet>
    <QStringList> <QThread> <QTimer> <QUrl> <QVariant>)
set(widget_headers
    <QAbstractItemModel> <QApplication> <QBoxLayout> <QComboBox> <QFuture> <QHeaderView> <QLabel>
    <QLineEdit> <QPainter> <QPlainTextEdit> <QPushButton> <QSplitter> <QTableView> <QTreeView>)

countersign_add_header_set(core MODULES Qt6::Core HEADERS ${core_headers})
countersign_add_header_set(widgets MODULES Qt6::Widgets HEADERS ${core_headers} ${widget_headers})
if(BUILD_TESTING)
    # Tests gain nothing from optimisation, and compile several times faster without it.
    countersign_add_header_set(core_test MODULES Qt6::Network Qt6::Test OPTIONS -O0
        HEADERS ${core_headers} <QTest> <QProcess>)
    countersign_add_header_set(widgets_test MODULES Qt6::Network Qt6::Widgets Qt6::Test OPTIONS -O0
        HEADERS ${core_headers} ${widget_headers} <QTest> <QProcess>)
endif()

function(countersign_configure target header_set)
    get_target_property(modules countersign_headers_${header_set} COUNTERSIGN_MODULES)
    get_target_property(options countersign_headers_${header_set} COUNTERSIGN_OPTIONS)
    target_link_libraries(${target} PUBLIC ${modules})
    target_compile_options(${target} PRIVATE ${options})
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
    target_precompile_headers(${target} REUSE_FROM countersign_headers_${header_set})
    # AUTOMOC would make each target wait for all that it links, so moc runs on just the files that need it.
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        countersign_run_moc(${target} ${source})
    endforeach()
    if(COUNTERSIGN_UNITY)
        # Deferred, so that it sees the sources that subfolders add.
        cmake_language(EVAL CODE "cmake_language(DEFER CALL countersign_group_sources ${target})")
    endif()
endfunction()

# Most of a file's compile time goes to the same few Qt templates, so a folder's files compile in batches.
# Batches never span folders: only within one are file-local names unique.
function(countersign_group_sources target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    # GCC takes an included source file for a header.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME folder)
        list(APPEND files_in_${folder} ${source})
        list(LENGTH files_in_${folder} count)
        math(EXPR batch "(${count} - 1) / 12")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}_${batch})
    endforeach()
endfunction()

function(countersign_run_moc target source)
    cmake_path(ABSOLUTE_PATH source)
    if(NOT source MATCHES "\\.(h|cpp)$" OR NOT EXISTS ${source})
        return()
    endif()
    file(STRINGS ${source} macros REGEX "^ *Q_(OBJECT|GADGET|NAMESPACE)")
    if(NOT macros)
        return()
    endif()
    cmake_path(GET source STEM stem)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}_moc)
    if(source MATCHES "\\.h$")
        set(output ${folder}/moc_${stem}.cpp)
        # Included from the root, so that the output is the same in any checkout.
        cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE relative)
        set(options -f${relative})
    else()
        set(output ${folder}/${stem}.moc)
        set(options -i)
        target_include_directories(${target} PRIVATE ${folder})
    endif()
    file(MAKE_DIRECTORY ${folder})
    add_custom_command(OUTPUT ${output} DEPENDS ${source} VERBATIM
        COMMAND Qt6::moc ${options} -I${PROJECT_SOURCE_DIR} -o ${output} ${source})
    target_sources(${target} PRIVATE ${output})
endfunction()

# countersign_add_library(NAME [WIDGETS] [TEST] SOURCES ... [DEPENDS ...] [PRIVATE_DEPENDS ...])
# Makes the static library countersign_NAME. List headers among the sources.
function(countersign_add_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "WIDGETS;TEST" "" "SOURCES;DEPENDS;PRIVATE_DEPENDS")
    add_library(countersign_${name} STATIC ${arg_SOURCES})
    target_link_libraries(countersign_${name} PUBLIC ${arg_DEPENDS} PRIVATE ${arg_PRIVATE_DEPENDS})
    countersign_pick_header_set()
    countersign_configure(countersign_${name} ${header_set})
endfunction()

# countersign_add_program(NAME [WIDGETS] [TEST] SOURCES ... [DEPENDS ...])
# Builds to bin/, or with TEST to tests/.
function(countersign_add_program name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "WIDGETS;TEST" "" "SOURCES;DEPENDS")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE ${arg_DEPENDS})
    countersign_pick_header_set()
    countersign_configure(${name} ${header_set})
    if(arg_TEST)
        set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    endif()
endfunction()

macro(countersign_pick_header_set)
    set(header_set core)
    if(arg_WIDGETS)
        set(header_set widgets)
    endif()
    if(arg_TEST)
        string(APPEND header_set _test)
    endif()
endmacro()
