find_package(Qt6 6.4 REQUIRED COMPONENTS LinguistTools Svg)

countersign_add_library(gui_common WIDGETS
    SOURCES
        Badge.cpp Badge.h
        Banner.cpp Banner.h
        CardDelegate.cpp CardDelegate.h
        CardModel.cpp CardModel.h
        Console.cpp Console.h
        Csv.cpp Csv.h
        EmbeddedServer.cpp EmbeddedServer.h
        EmptyState.cpp EmptyState.h
        Environment.cpp Environment.h
        Job.cpp Job.h
        KeyedModel.cpp KeyedModel.h
        Language.cpp Language.h
        Moments.cpp Moments.h
        Phrase.h
        Phrasebook.cpp Phrasebook.h
        SaveFile.cpp SaveFile.h
        Sections.cpp Sections.h
        SqlHighlighter.cpp SqlHighlighter.h
        SqlView.cpp SqlView.h
        SvgIconEngine.cpp SvgIconEngine.h
        Theme.cpp Theme.h
        View.cpp View.h
        Widgets.cpp Widgets.h
    DEPENDS countersign_journal countersign_surface
    PRIVATE_DEPENDS countersign_transport Qt6::Svg)

set(resource_folder ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resource_folder}/icons/*.svg)
qt_add_resources(countersign_gui_common console
    PREFIX / BASE ${resource_folder} FILES ${resource_folder}/console.qss ${icons})

set(translation ${PROJECT_SOURCE_DIR}/translations/countersign_zh_CN.ts)
set(compiled ${CMAKE_CURRENT_BINARY_DIR}/countersign_zh_CN.qm)
add_custom_command(OUTPUT ${compiled} DEPENDS ${translation} VERBATIM
    COMMAND Qt6::lrelease -silent ${translation} -qm ${compiled})
qt_add_resources(countersign_gui_common translations PREFIX /i18n BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${compiled})
# A compiled file cannot list its messages, which the Phrasebook needs.
qt_add_resources(countersign_gui_common phrasebook
    PREFIX /i18n BASE ${PROJECT_SOURCE_DIR}/translations FILES ${PROJECT_SOURCE_DIR}/translations/server_zh_CN.ts)
add_custom_target(translations WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM
    COMMAND python3 -m tools.translations $<TARGET_FILE:Qt6::lupdate> $<TARGET_FILE:countersign-mcp>)
