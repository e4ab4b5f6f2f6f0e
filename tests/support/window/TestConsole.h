#pragma once

#include "app/console/ConsoleApplication.h"
#include "gui/common/Console.h"
#include "gui/shell/MainWindow.h"
#include "tests/support/Check.h"

#include <QPushButton>
#include <QTemporaryDir>

class QAbstractItemView;

// QTRY_VERIFY and QTRY_COMPARE, with patience enough for a loaded machine and a cold Proxy.
#define EVENTUALLY(...) QTRY_VERIFY_WITH_TIMEOUT((__VA_ARGS__), Countersign::Ui::patience)
#define EVENTUALLY_EQUAL(actual, expected)                                                                   \
    QTRY_COMPARE_WITH_TIMEOUT(actual, expected, Countersign::Ui::patience)

namespace Countersign {

// The real console on a real gateway, with a configuration file and a state folder of its own.
//
//     TestConsole app(u"runtimeDatabases: ..."_s); // with no text, the demo
//     VERIFY_OK(app.start());
//     auto *view = app.add<BrowseView>();
//     Ui::click(Ui::find<QPushButton>(view, u"refresh"_s));
//     EVENTUALLY(Ui::textOf(view).contains(u"orders"));
class TestConsole
{
    Q_DISABLE_COPY_MOVE(TestConsole)

public:
    enum class Demo { WithoutConfiguration, Never, Always };

    explicit TestConsole(const QString &configuration = {}, Demo demo = Demo::WithoutConfiguration);
    ~TestConsole();

    // Shows the window at 1280 by 800, with no views and the embedded server stopped. Calling it again
    // restarts the console on the same files.
    Result<> start();
    void stop();

    // Adds a view, and brings it to the front.
    template<typename ViewType, typename... Arguments>
    ViewType *add(Arguments &&...arguments)
    {
        auto *view = new ViewType(console(), std::forward<Arguments>(arguments)...);
        window().addView(view);
        window().showView(view->objectName());
        return view;
    }

    Gateway &gateway() const { return m_application->gateway(); }
    Console &console() const { return m_application->console(); }
    MainWindow &window() const { return m_application->window(); }
    QString configurationPath() const { return m_directory.filePath(u"countersign.yaml"_s); }
    // For McpClient::setStateDirectory().
    QString stateDirectory() const { return m_directory.filePath(u"state"_s); }

private:
    QTemporaryDir m_directory;
    bool m_demo;
    std::unique_ptr<ConsoleApplication> m_application;
};

// What a person does and sees. Each fails the running test when its widget is null, hidden or disabled.
namespace Ui {

inline constexpr int patience = 90'000;

// The visible widget of that objectName below `parent`, once there is one; null if none appears.
QWidget *findWidget(const QWidget *parent, const QString &name, const QMetaObject &type);

template<typename Widget = QWidget>
Widget *find(const QWidget *parent, const QString &name = {})
{
    return static_cast<Widget *>(findWidget(parent, name, Widget::staticMetaObject));
}

// Does not wait.
bool isShown(const QWidget *parent, const QString &name);

// These wait until the widget is enabled.
void click(QWidget *widget);
void clickItem(QAbstractItemView *view, const QModelIndex &index);
// Replaces the field's text, key by key.
void type(QWidget *field, const QString &text);
// Goes to the window's focus widget, so shortcuts work.
void press(QWidget *window, const QKeySequence &keys);
// Answers the dialog that chooseSaveFile() has opened.
void saveAs(const QWidget *parent, const QString &path);

// The visible labels, badges, buttons and text boxes below `parent`, one a line.
QString textOf(const QWidget *parent);
// The visible controls that a screen reader could not name.
QStringList unnamedControls(const QWidget *parent);

// Writes NAME-light.png and NAME-dark.png into $COUNTERSIGN_SCREENSHOTS, if that is set.
void screenshot(QWidget *window, const QString &name);

} // namespace Ui

} // namespace Countersign
