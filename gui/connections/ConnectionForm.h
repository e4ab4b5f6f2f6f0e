#pragma once

#include "gui/connections/ConnectionStore.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;

namespace Countersign {

class Label;

// The fields of one connection. The URL and its parts follow each other, and a stored password is never
// shown.
class ConnectionForm : public QWidget
{
    Q_OBJECT

public:
    // `before` is empty for a new connection.
    explicit ConnectionForm(std::optional<DatabaseEntry> before, QWidget *parent = nullptr);

    // Or what is missing, with the focus put on its field.
    [[nodiscard]] Result<ConnectionDraft> draft();
    void focusPasswordPlace();

Q_SIGNALS:
    void edited();

private:
    enum class PasswordPlace { Keychain, Variable, File, None };

    void addLocationRows();
    void addAccountRows();
    void addPolicyRows();
    void addRow(const QString &label, QWidget *field, const QString &name, Label *hint = nullptr);
    QLineEdit *addLine(const QString &label, const QString &name, Label *hint = nullptr);
    void fill();

    void changeType();
    void joinUrl();
    void splitUrl();
    void showFittingRows();
    [[nodiscard]] bool isSqlite() const;
    [[nodiscard]] PasswordPlace chosenPlace() const;
    [[nodiscard]] PasswordPlace placeBefore() const;
    [[nodiscard]] ApprovalMode chosenApproval() const;
    Result<> takePassword(ConnectionDraft &draft);
    static Error complaint(QWidget *field, const QString &message);

    const std::optional<DatabaseEntry> m_before;
    QFormLayout *m_rows;
    QLineEdit *m_name = nullptr;
    QComboBox *m_type = nullptr;
    QWidget *m_address = nullptr;
    QLineEdit *m_host = nullptr;
    QLineEdit *m_port = nullptr;
    QLineEdit *m_database = nullptr;
    QWidget *m_fileRow = nullptr;
    QLineEdit *m_file = nullptr;
    QLineEdit *m_url = nullptr;
    Label *m_urlHint;
    QLineEdit *m_user = nullptr;
    QComboBox *m_place = nullptr;
    QLineEdit *m_password = nullptr;
    QLineEdit *m_variable = nullptr;
    Label *m_placeHint;
    QComboBox *m_approval = nullptr;
    Label *m_approvalHint;
    QComboBox *m_environment = nullptr;
    int m_approvalAtStart = 0;
};

} // namespace Countersign
