#pragma once

#include <QMainWindow>

class QStackedWidget;
class QSystemTrayIcon;

namespace Countersign {

class Console;
class Navigation;
class View;

// The frame around the views: navigation, menus, status bar and tray. It knows no view by name.
class MainWindow : public QMainWindow
{
    Q_OBJECT

public:
    explicit MainWindow(Console &console);
    ~MainWindow() override;

    // Takes ownership. The first is the one that is shown at the start.
    void addView(View *view);
    void showView(const QString &id, const QString &subject = {});
    [[nodiscard]] View *currentView() const;
    [[nodiscard]] QList<View *> views() const;

    void addHelpAction(QAction *action);

protected:
    void closeEvent(QCloseEvent *event) override;

private:
    QWidget *makeSidebar();
    void makeMenus();
    void makeThemeMenu(QMenu *menu);
    void makeLanguageMenu(QMenu *menu);
    void makeStatusBar();
    void makeTray();
    void showPage(int index);
    void updateTitle();
    void confirmClosing(const QStringList &unfinished);

    Console &m_console;
    Navigation *m_navigation;
    QStackedWidget *m_pages;
    QMenu *m_viewMenu = nullptr;
    QMenu *m_helpMenu = nullptr;
    QAction *m_viewsEnd = nullptr;
    QSystemTrayIcon *m_tray = nullptr;
    QString m_notifiedView;
    bool m_closingConfirmed = false;
};

// Notification servers differ on whether they read markup, so this leaves none to read.
[[nodiscard]] QString notificationText(const QString &text);

} // namespace Countersign
