#pragma once

#include "gui/common/Job.h"
#include "gui/connections/ConnectionStore.h"

#include <QDialog>

namespace Countersign {

class Banner;
class CheckList;
class ConnectionForm;

// Adds or edits one connection, and tests it before anything is stored. It stays open until saving has
// succeeded, so that a refusal loses nothing that was typed.
class ConnectionDialog : public QDialog
{
    Q_OBJECT

public:
    ConnectionDialog(ConnectionStore store, const std::optional<DatabaseEntry> &before, QWidget *parent);

    void accept() override;
    void reject() override;

Q_SIGNALS:
    void saved(const Countersign::Configuration &configuration, const QString &name);

private:
    std::optional<ConnectionDraft> takeDraft();
    void test();
    void forgetOutcome();

    const ConnectionStore m_store;
    ConnectionForm *m_form;
    QWidget *m_checkCard;
    CheckList *m_checks;
    Banner *m_problem;
    Job m_test;
    Job m_save;
};

} // namespace Countersign
