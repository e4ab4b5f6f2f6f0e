#pragma once

#include <QWidget>

class QHBoxLayout;
class QHeaderView;
class QSplitter;
class QVBoxLayout;

namespace Countersign {

class Console;

// One page of the main window: a header with its title and tools, and its content below.
// app/console/Views.cpp adds each one. Its id is its objectName, and names its icon.
class View : public QWidget
{
    Q_OBJECT

public:
    View(Console &console, const QString &id, const QString &title);

    [[nodiscard]] QString title() const { return m_title; }
    // The number beside its name in the navigation; zero shows none.
    [[nodiscard]] int badge() const { return m_badge; }

    // Each time it comes to the front. Load here, and not in the constructor.
    virtual void activate() {}
    virtual void refresh() {}     // F5
    virtual void focusSearch() {} // Ctrl+F
    // From Console::showView(), after activate(): select the plan, request or database so named.
    virtual void reveal(const QString &subject);
    // What closing the window would cut short, such as an open transaction; empty for nothing.
    [[nodiscard]] virtual QString unfinishedWork() const { return {}; }

Q_SIGNALS:
    void badgeChanged();

protected:
    [[nodiscard]] Console &console() const { return m_console; }
    // The header's row, after the title. Add a stretch to put what follows on the right.
    [[nodiscard]] QHBoxLayout *tools() const { return m_tools; }
    // Fills the page below the header, with no margin.
    void setContent(QWidget *content);
    void setBadge(int count);

    // Restores the sizes now, and saves them whenever they change. Call it after setting defaults.
    void remember(QSplitter *splitter, const QString &name);
    void remember(QHeaderView *header, const QString &name);

private:
    Console &m_console;
    const QString m_title;
    QVBoxLayout *m_layout;
    QHBoxLayout *m_tools;
    int m_badge = 0;
};

} // namespace Countersign
