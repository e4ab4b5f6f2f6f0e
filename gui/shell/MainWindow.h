#pragma once

#include <QMainWindow>

class QStackedWidget;

namespace Countersign {

class Console;
class Navigation;
class Tray;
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

protected:
    void closeEvent(QCloseEvent *event) override;

private:
    QWidget *makeSidebar();
    void makeMenus();
    void makeThemeMenu(QMenu *menu);
    void makeLanguageMenu(QMenu *menu);
    void makeStatusBar();
    void showPage(int index);
    void updateTitle();
    void confirmClosing(const QStringList &unfinished);

    Console &m_console;
    Navigation *m_navigation;
    QStackedWidget *m_pages;
    QMenu *m_viewMenu = nullptr;
    QAction *m_viewsEnd = nullptr;
    Tray *m_tray = nullptr;
    bool m_closingConfirmed = false;
};

} // namespace Countersign
