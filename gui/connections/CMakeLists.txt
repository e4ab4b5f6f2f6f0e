countersign_add_library(gui_connections WIDGETS
    SOURCES
        CheckList.cpp CheckList.h
        ClientPanel.cpp ClientPanel.h
        ClientSnippet.cpp ClientSnippet.h
        ConnectionDialog.cpp ConnectionDialog.h
        ConnectionForm.cpp ConnectionForm.h
        ConnectionStore.cpp ConnectionStore.h
        ConnectionsModel.cpp ConnectionsModel.h
        ConnectionsView.cpp ConnectionsView.h
        PasswordStore.cpp PasswordStore.h
        ServerPanel.cpp ServerPanel.h
        UrlParts.cpp UrlParts.h
    DEPENDS countersign_gui_common countersign_core_metadata
    PRIVATE_DEPENDS countersign_keychain Qt6Keychain::Qt6Keychain)
