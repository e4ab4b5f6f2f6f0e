#pragma once

#include "gui/common/View.h"

#include <QHash>

class QCheckBox;
class QComboBox;
class QPushButton;
class QStackedWidget;
class QTabBar;

namespace Countersign {

class Badge;
class Label;
class QueryTab;

// SQL by hand, under the same guards, review and audit as an agent's. reveal() takes a database's name.
class QueryView : public View
{
    Q_OBJECT

public:
    explicit QueryView(Console &console);

    void activate() override;
    void refresh() override;
    void focusSearch() override;
    void reveal(const QString &subject) override;
    [[nodiscard]] QString unfinishedWork() const override;

private:
    void makeTools();
    QWidget *makeRunBar();
    QWidget *makeContent();
    void makeShortcuts();

    [[nodiscard]] QueryTab *tabAt(int index) const;
    [[nodiscard]] QueryTab *currentTab() const;
    void addTab();
    void closeTab(QueryTab *tab);
    void showTab(int index);

    void listDatabases();
    void chooseDatabase(const QString &name);
    void runStatement();
    void run(const QString &sql, const QString &database);
    void endTransaction(const QString &statement);
    void updateContext();
    void updateControls();

    int m_tabsOpened = 0;
    QHash<QString, bool> m_commitsByHand; // where the operator has chosen, by database

    QComboBox *m_database;
    Badge *m_environment;
    Badge *m_readOnly;
    Label *m_target;
    Badge *m_transaction;
    QPushButton *m_commit;
    QPushButton *m_rollBack;
    QTabBar *m_tabBar;
    QCheckBox *m_manualCommit;
    QComboBox *m_limit;
    QPushButton *m_cancel;
    QPushButton *m_run;
    QStackedWidget *m_tabs;
    QStackedWidget *m_pages;
};

} // namespace Countersign
