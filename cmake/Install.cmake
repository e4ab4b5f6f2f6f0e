# Three components: `server` needs no desktop, `console` needs `server`, and `headers` is for plugins.
include(GNUInstallDirs)
set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(data ${CMAKE_INSTALL_DATADIR})
set(documents ${data}/doc/countersign)

set_target_properties(countersign PROPERTIES WIN32_EXECUTABLE ON)
if(WIN32)
    enable_language(RC)
    target_sources(countersign PRIVATE ${packaging}/windows/countersign.rc)
elseif(APPLE)
    # The bundle holds both programs, so that they share one copy of Qt.
    set(CMAKE_INSTALL_BINDIR countersign.app/Contents/MacOS)
    set(documents countersign.app/Contents/Resources/doc)
    configure_file(${packaging}/macos/Info.plist.in Info.plist)
    install(FILES ${PROJECT_BINARY_DIR}/Info.plist DESTINATION countersign.app/Contents COMPONENT console)
    install(FILES ${packaging}/macos/countersign.icns DESTINATION countersign.app/Contents/Resources COMPONENT console)
else()
    # The archive's libraries. Unlike RUNPATH, RPATH also serves Qt's plugins and whatever they load.
    set_target_properties(countersign countersign-mcp PROPERTIES INSTALL_RPATH $ORIGIN/../lib/countersign)
    target_link_options(countersign PRIVATE LINKER:--disable-new-dtags)
    target_link_options(countersign-mcp PRIVATE LINKER:--disable-new-dtags)
endif()

install(TARGETS countersign-mcp DESTINATION ${CMAKE_INSTALL_BINDIR} COMPONENT server)
install(TARGETS countersign DESTINATION ${CMAKE_INSTALL_BINDIR} COMPONENT console)
install(FILES LICENSE NOTICE README.md README.zh-CN.md DESTINATION ${documents} COMPONENT server)
install(DIRECTORY docs examples DESTINATION ${documents} COMPONENT server)
install(FILES ${packaging}/journal-roles.sql DESTINATION ${documents}/packaging COMPONENT server)

if(LINUX)
    install(DIRECTORY server features DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/countersign COMPONENT headers
        FILES_MATCHING PATTERN *.h PATTERN compiler EXCLUDE)

    install(FILES ${packaging}/man/countersign-mcp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT server)
    install(FILES ${packaging}/completion/countersign-mcp.bash RENAME countersign-mcp
        DESTINATION ${data}/bash-completion/completions COMPONENT server)
    install(FILES ${packaging}/completion/countersign-mcp.zsh RENAME _countersign-mcp
        DESTINATION ${data}/zsh/vendor-completions COMPONENT server)
    install(FILES ${packaging}/linux/countersign-mcp.service DESTINATION lib/systemd/system COMPONENT server)
    install(FILES ${packaging}/linux/sysusers.conf RENAME countersign.conf DESTINATION lib/sysusers.d COMPONENT server)

    install(FILES ${packaging}/man/countersign.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT console)
    install(FILES ${packaging}/completion/countersign.bash RENAME countersign
        DESTINATION ${data}/bash-completion/completions COMPONENT console)
    install(FILES ${packaging}/linux/countersign.desktop DESTINATION ${data}/applications COMPONENT console)
    install(FILES ${packaging}/linux/io.github.countersign.Countersign.metainfo.xml DESTINATION ${data}/metainfo
        COMPONENT console)
    install(FILES resources/icons/countersign.svg DESTINATION ${data}/icons/hicolor/scalable/apps COMPONENT console)

    configure_file(${packaging}/linux/Bundle.cmake.in Bundle.cmake @ONLY)
    install(SCRIPT ${PROJECT_BINARY_DIR}/Bundle.cmake COMPONENT runtime EXCLUDE_FROM_ALL)
else()
    configure_file(${packaging}/Deploy.cmake.in Deploy.cmake @ONLY)
    install(SCRIPT ${PROJECT_BINARY_DIR}/Deploy.cmake COMPONENT runtime EXCLUDE_FROM_ALL)
endif()
