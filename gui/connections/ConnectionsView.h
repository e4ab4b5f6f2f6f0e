#pragma once

#include "gui/common/Job.h"
#include "gui/common/View.h"
#include "gui/connections/ConnectionStore.h"
#include "gui/connections/ConnectionsModel.h"

class QPushButton;
class QStackedWidget;
class QTableView;

namespace Countersign {

class Badge;
class Banner;
class CheckList;
class Label;

// The configured databases with their checks, the console's own server, and snippets for clients.
class ConnectionsView : public View
{
    Q_OBJECT

public:
    explicit ConnectionsView(Console &console, std::shared_ptr<PasswordStore> passwords = systemKeychain());

    void activate() override;
    // Reads the configuration file again.
    void refresh() override;
    // A database's name.
    void reveal(const QString &subject) override;

private:
    using Change = std::function<Result<Configuration>(const ConnectionStore &, const CancelToken &)>;

    void makeTools();
    QWidget *makeList();
    QWidget *makeDetails();
    QWidget *makeServerSide();

    void showDatabases();
    void showSelected();
    [[nodiscard]] const ConnectionsModel::Entry *selected() const;
    [[nodiscard]] bool isEditable(const ConnectionsModel::Entry *entry) const;

    void testSelected();
    void editSelected();
    void confirmRemoval();
    void openDialog(const std::optional<DatabaseEntry> &before);
    void change(const Change &work, const QString &done);
    void runFirstChange();
    void adopt(const Configuration &configuration, const QString &done);

    const ConnectionStore m_store;
    ConnectionsModel *m_model;
    QTableView *m_table;
    QStackedWidget *m_pages;
    Banner *m_problem;
    QPushButton *m_test;
    QPushButton *m_edit;
    QPushButton *m_remove;
    Label *m_name;
    Badge *m_environment;
    Label *m_target;
    Label *m_approval;
    CheckList *m_checks;
    Job m_check;
    Job m_read;
    // Each with the status that follows it. They wait their turn, since one may wait for the keychain.
    QList<std::pair<Change, QString>> m_changes;
    Job m_change;
};

} // namespace Countersign
