#include "tests/support/window/TestConsole.h"

#include "gui/common/Badge.h"
#include "gui/common/Widgets.h"

#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QAccessible>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDir>
#include <QFile>
#include <QFileDialog>
#include <QLineEdit>
#include <QPointer>
#include <QScrollBar>

namespace Countersign {

namespace {

QWidget *shownChild(const QWidget *parent, const QString &name, const QMetaObject &type)
{
    const QList<QWidget *> children = parent ? parent->findChildren<QWidget *>() : QList<QWidget *>();
    for (QWidget *child : children) {
        if (child->isVisible() && type.cast(child) && (name.isEmpty() || child->objectName() == name))
            return child;
    }
    return nullptr;
}

bool becomesUsable(const QPointer<QWidget> &widget)
{
    const auto usable = [&widget] { return widget && widget->isVisible() && widget->isEnabled(); };
    return widget && QTest::qWaitFor(usable, Ui::patience);
}

bool isPartOfAControl(const QWidget *widget)
{
    for (const QWidget *parent = widget->parentWidget(); parent; parent = parent->parentWidget()) {
        if (qobject_cast<const QLineEdit *>(parent) || qobject_cast<const QComboBox *>(parent)
            || qobject_cast<const QAbstractSpinBox *>(parent))
            return true;
    }
    return false;
}

} // namespace

TestConsole::TestConsole(const QString &configuration, Demo demo)
    : m_demo(demo == Demo::Always || (demo == Demo::WithoutConfiguration && configuration.isEmpty()))
{
    QFile file(configurationPath());
    if (file.open(QIODevice::WriteOnly))
        file.write(configuration.isEmpty() ? QByteArray("runtimeDatabases: {}\n") : configuration.toUtf8());
}

TestConsole::~TestConsole() = default;

Result<> TestConsole::start()
{
    stop();
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    ASSIGN_OR_RETURN(m_application, ConsoleApplication::create({.configurationPath = configurationPath(),
                                                                .demo = m_demo,
                                                                .stateDirectory = stateDirectory()}));
    window().resize(1280, 800);
    window().show();
    window().activateWindow();
    if (!QTest::qWaitForWindowActive(&window(), Ui::patience))
        return Error{ErrorCode::Internal, u"The window did not open."_s};
    return {};
}

void TestConsole::stop()
{
    m_application.reset();
}

QWidget *Ui::findWidget(const QWidget *parent, const QString &name, const QMetaObject &type)
{
    QWidget *found = nullptr;
    const auto appears = [&] { return (found = shownChild(parent, name, type)) != nullptr; };
    if (QTest::currentTestFailed() ? !appears() : !QTest::qWaitFor(appears, patience)) {
        const QString problem = u"No %1 \"%2\" is shown among:\n%3"_s.arg(
            QString::fromLatin1(type.className()), name, textOf(parent));
        QTest::qFail(qUtf8Printable(problem), __FILE__, __LINE__);
    }
    return found;
}

bool Ui::isShown(const QWidget *parent, const QString &name)
{
    return shownChild(parent, name, QWidget::staticMetaObject) != nullptr;
}

void Ui::click(QWidget *widget)
{
    QVERIFY(becomesUsable(widget));
    // A check box may be wider than the part of it that takes clicks.
    const QPoint place = qobject_cast<QCheckBox *>(widget) ? QPoint(8, widget->height() / 2) : QPoint();
    QTest::mouseClick(widget, Qt::LeftButton, {}, place);
}

void Ui::clickItem(QAbstractItemView *view, const QModelIndex &index)
{
    const QPersistentModelIndex item(index);
    QVERIFY(becomesUsable(view));
    QVERIFY(item.isValid());
    view->scrollTo(item);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->visualRect(item).center());
}

void Ui::type(QWidget *field, const QString &text)
{
    QVERIFY(becomesUsable(field));
    field->setFocus();
    QTest::keySequence(field, QKeySequence::SelectAll);
    QTest::keyClick(field, Qt::Key_Delete);
    const QList<uint> characters = text.toUcs4();
    for (const char32_t character : characters) {
        if (character == U'\n')
            QTest::keyClick(field, Qt::Key_Return);
        else
            QTest::sendKeyEvent(QTest::Click, field, Qt::Key_unknown, QString::fromUcs4(&character, 1), {});
    }
}

void Ui::press(QWidget *window, const QKeySequence &keys)
{
    QVERIFY(becomesUsable(window));
    window = window->window();
    window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(window, patience));
    QTest::keySequence(window->focusWidget() ? window->focusWidget() : window, keys);
}

void Ui::saveAs(const QWidget *parent, const QString &path)
{
    auto *field = find<QLineEdit>(find<QFileDialog>(parent), u"fileNameEdit"_s);
    QVERIFY(field);
    field->setText(path);
    QTest::keyClick(field, Qt::Key_Return);
}

QString Ui::textOf(const QWidget *parent)
{
    QStringList lines;
    const QList<QWidget *> children = parent ? parent->findChildren<QWidget *>() : QList<QWidget *>();
    for (const QWidget *child : children) {
        if (!child->isVisible())
            continue;
        if (const auto *badge = qobject_cast<const Badge *>(child))
            lines.append(badge->text());
        else
            lines.append(
                child->property(child->property("plainText").isValid() ? "plainText" : "text").toString());
    }
    lines.removeAll(QString());
    return lines.join(u'\n');
}

QStringList Ui::unnamedControls(const QWidget *parent)
{
    QStringList unnamed;
    const QList<QWidget *> children = parent->findChildren<QWidget *>();
    for (QWidget *child : children) {
        if (!child->isVisible() || !(child->focusPolicy() & Qt::TabFocus) || child->focusProxy()
            || isPartOfAControl(child))
            continue;
        if (QAccessible::queryAccessibleInterface(child)->text(QAccessible::Name).isEmpty())
            unnamed.append(QString::fromLatin1(child->metaObject()->className()) + u' '
                           + child->objectName());
    }
    return unnamed;
}

void Ui::screenshot(QWidget *window, const QString &name)
{
    const QString folder = qEnvironmentVariable("COUNTERSIGN_SCREENSHOTS");
    if (folder.isEmpty())
        return;
    QVERIFY(QDir().mkpath(folder));
    for (const Theme::Mode mode : {Theme::Mode::Dark, Theme::Mode::Light}) {
        Theme::instance().apply(mode);
        QTest::qWait(200); // for layouts, which settle over several turns of the loop
        const QString file = name + (mode == Theme::Mode::Dark ? u"-dark.png"_s : u"-light.png"_s);
        QVERIFY(window->window()->grab().save(QDir(folder).filePath(file)));
    }
}

} // namespace Countersign
