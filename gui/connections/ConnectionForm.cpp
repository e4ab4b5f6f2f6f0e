#include "gui/connections/ConnectionForm.h"

#include "gui/common/Widgets.h"
#include "gui/connections/ConnectionsModel.h"
#include "gui/connections/UrlParts.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpressionValidator>

namespace Countersign {

namespace {

Label *makeHint()
{
    Label *hint = (new Label({}, Label::Style::Muted))->wrapped();
    hint->setFont(Theme::font(0.92));
    return hint;
}

QLineEdit *makeLine(const QString &name, const QString &accessibleName)
{
    auto *line = new QLineEdit;
    line->setObjectName(name);
    line->setAccessibleName(accessibleName);
    return line;
}

// The first takes the spare width, and the focus.
QWidget *sideBySide(QWidget *first, QWidget *second)
{
    auto *pair = new QWidget;
    auto *layout = new QHBoxLayout(pair);
    layout->setContentsMargins({});
    layout->addWidget(first, 1);
    layout->addWidget(second);
    pair->setFocusProxy(first);
    return pair;
}

bool isVariableReference(const QString &password)
{
    return password.startsWith(u"${") && password.endsWith(u'}');
}

} // namespace

ConnectionForm::ConnectionForm(std::optional<DatabaseEntry> before, QWidget *parent)
    : QWidget(parent)
    , m_before(std::move(before))
    , m_rows(new QFormLayout(this))
    , m_urlHint(makeHint())
    , m_placeHint(makeHint())
    , m_approvalHint(makeHint())
{
    m_rows->setContentsMargins({});
    m_rows->setHorizontalSpacing(14);
    m_rows->setVerticalSpacing(7);
    m_rows->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    m_name = addLine(tr("&Name"), u"name"_s);
    m_name->setPlaceholderText(tr("What agents will call it, such as orders"));
    addLocationRows();
    addAccountRows();
    addPolicyRows();
    fill();
    setFocusProxy(m_name);

    const auto lines = findChildren<QLineEdit *>();
    for (const QLineEdit *line : lines)
        connect(line, &QLineEdit::textChanged, this, &ConnectionForm::edited);
    for (const QComboBox *choice : {m_place, m_approval}) {
        connect(choice, &QComboBox::currentIndexChanged, this, &ConnectionForm::showFittingRows);
        connect(choice, &QComboBox::currentIndexChanged, this, &ConnectionForm::edited);
    }
}

void ConnectionForm::addRow(const QString &label, QWidget *field, const QString &name, Label *hint)
{
    field->setObjectName(name);
    field->setAccessibleName(QString(label).remove(u'&'));
    m_rows->addRow(label, field);
    if (hint)
        m_rows->addRow(QString(), hint);
}

QLineEdit *ConnectionForm::addLine(const QString &label, const QString &name, Label *hint)
{
    auto *line = new QLineEdit;
    addRow(label, line, name, hint);
    return line;
}

void ConnectionForm::addLocationRows()
{
    m_type = new QComboBox;
    m_type->addItem(tr("MySQL, or a Proxy's MySQL front end"), u"mysql"_s);
    m_type->addItem(tr("MariaDB"), u"mariadb"_s);
    m_type->addItem(tr("PostgreSQL, or a Proxy's PostgreSQL front end"), u"postgresql"_s);
    m_type->addItem(tr("SQLite"), u"sqlite"_s);
    m_type->addItem(tr("ODBC, or any other URL"), QString());
    addRow(tr("T&ype"), m_type, u"type"_s);

    m_host = makeLine(u"host"_s, tr("Host"));
    m_port = makeLine(u"port"_s, tr("Port"));
    m_port->setFixedWidth(fontMetrics().averageCharWidth() * 12);
    m_port->setValidator(new QRegularExpressionValidator(QRegularExpression(u"\\d{0,5}"_s), m_port));
    m_address = sideBySide(m_host, m_port);
    addRow(tr("&Host and port"), m_address, u"address"_s);
    m_database = addLine(tr("&Database"), u"database"_s);
    m_database->setPlaceholderText(tr("The same as the name"));

    m_file = makeLine(u"file"_s, tr("File"));
    QPushButton *choose = makeButton(u"chooseFile"_s, tr("Choose…"), u"folder"_s);
    m_fileRow = sideBySide(m_file, choose);
    addRow(tr("&File"), m_fileRow, u"fileRow"_s);
    m_url = addLine(tr("U&RL"), u"url"_s, m_urlHint);
    m_url->setFont(Theme::codeFont());

    connect(m_type, &QComboBox::activated, this, &ConnectionForm::changeType);
    for (const QLineEdit *part : {m_host, m_port, m_database, m_file})
        connect(part, &QLineEdit::textEdited, this, &ConnectionForm::joinUrl);
    connect(m_url, &QLineEdit::textEdited, this, &ConnectionForm::splitUrl);
    connect(choose, &QPushButton::clicked, this, [this] {
        auto *dialog = new QFileDialog(this, tr("Choose a SQLite file"));
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setFileMode(QFileDialog::ExistingFile);
        connect(dialog, &QFileDialog::fileSelected, this, [this](const QString &path) {
            m_file->setText(path);
            joinUrl();
        });
        dialog->open();
    });
}

void ConnectionForm::addAccountRows()
{
    m_user = addLine(tr("&User"), u"user"_s);
    m_place = new QComboBox;
    m_place->addItems({tr("In the system keychain"), tr("In an environment variable"),
                       tr("In the configuration file"), tr("There is no password")});
    addRow(tr("&Keep password"), m_place, u"passwordPlace"_s);
    m_password = addLine(tr("&Password"), u"password"_s);
    m_password->setEchoMode(QLineEdit::Password);
    m_variable = addLine(tr("&Variable"), u"variable"_s, m_placeHint);
    m_variable->setPlaceholderText(u"ORDERS_PASSWORD"_s);
    m_variable->setValidator(
        new QRegularExpressionValidator(QRegularExpression(u"[A-Za-z_][\\w.]*"_s), m_variable));
}

void ConnectionForm::addPolicyRows()
{
    m_approval = new QComboBox;
    for (const ApprovalMode mode : {ApprovalMode::Operator, ApprovalMode::Client, ApprovalMode::ReadOnly})
        m_approval->addItem(ConnectionsModel::approvalTitle(mode), int(mode));
    addRow(tr("&Approval"), m_approval, u"approval"_s, m_approvalHint);

    m_environment = new QComboBox;
    m_environment->setEditable(true);
    m_environment->addItems({u"production"_s, u"staging"_s, u"development"_s});
    m_environment->lineEdit()->setPlaceholderText(tr("A label and a colour, shown wherever it is used"));
    addRow(tr("&Environment"), m_environment, u"environment"_s);
}

void ConnectionForm::fill()
{
    const DatabaseEntry entry = m_before.value_or(DatabaseEntry{.jdbcUrl = u"jdbc:mysql://127.0.0.1/"_s});
    m_name->setText(entry.name);
    m_url->setText(entry.jdbcUrl);
    m_url->setCursorPosition(0);
    m_user->setText(entry.username);
    m_place->setCurrentIndex(int(m_before ? placeBefore() : PasswordPlace::Keychain));
    if (isVariableReference(entry.password))
        m_variable->setText(entry.password.sliced(2).chopped(1));
    const ApprovalMode mode = approvalModeFromName(entry.approval).value_or(ApprovalMode::Operator);
    // A mode that the file takes from a variable stays as it is unless another is chosen.
    if (entry.approval.contains(u"${"))
        m_approval->addItem(entry.approval, -1);
    m_approvalAtStart = m_approval->findData(entry.approval.contains(u"${") ? -1 : int(mode));
    m_approval->setCurrentIndex(m_approvalAtStart);
    m_environment->setCurrentIndex(m_environment->findText(entry.environment));
    m_environment->setCurrentText(entry.environment);
    splitUrl();
}

void ConnectionForm::changeType()
{
    if (m_type->currentData().toString().isEmpty())
        m_url->setFocus();
    else
        joinUrl();
    showFittingRows();
}

void ConnectionForm::joinUrl()
{
    // Not by splitting it: half-typed, the URL may not split, and its TLS options would be lost.
    const QString options = m_url->text().section(u'?', 1, -1, QString::SectionIncludeLeadingSep);
    const QString database = isSqlite() ? m_file->text() : m_database->text();
    const UrlParts parts{m_type->currentData().toString(), m_host->text().trimmed(), m_port->text(), database,
                         options};
    m_url->setText(parts.join());
    m_url->setCursorPosition(0);
}

void ConnectionForm::splitUrl()
{
    const std::optional<UrlParts> parts = UrlParts::split(m_url->text().trimmed());
    m_type->setCurrentIndex(parts ? m_type->findData(parts->scheme) : m_type->count() - 1);
    if (parts && isSqlite()) {
        m_file->setText(parts->database);
    } else if (parts) {
        m_host->setText(parts->host);
        m_port->setText(parts->port);
        m_database->setText(parts->database);
    }
    showFittingRows();
}

void ConnectionForm::showFittingRows()
{
    const QString scheme = m_type->currentData().toString();
    const bool networked = !scheme.isEmpty() && !isSqlite();
    m_rows->setRowVisible(m_address, networked);
    m_rows->setRowVisible(m_database, networked);
    m_rows->setRowVisible(m_fileRow, isSqlite());
    m_port->setPlaceholderText(scheme == u"postgresql" ? u"5432"_s : u"3306"_s);

    const bool secretUrl = urlHoldsPassword(m_url->text());
    m_url->setEchoMode(secretUrl ? QLineEdit::Password : QLineEdit::Normal);
    m_urlHint->setText(secretUrl ? tr("Hidden, since it holds a password. That belongs in the field below.")
                       : networked
                           ? tr("TLS options go here, such as ?sslmode=verify-full&sslrootcert=ca.pem")
                           : tr("Such as jdbc:odbc:DSN, or jdbc:opengauss://HOST/DATABASE"));
    m_rows->setRowVisible(m_urlHint, !isSqlite());

    const PasswordPlace place = isSqlite() ? PasswordPlace::None : chosenPlace();
    m_rows->setRowVisible(m_user, !isSqlite());
    m_rows->setRowVisible(m_place, !isSqlite());
    m_rows->setRowVisible(m_password, place == PasswordPlace::Keychain || place == PasswordPlace::File);
    m_rows->setRowVisible(m_variable, place == PasswordPlace::Variable);
    m_rows->setRowVisible(m_placeHint, place != PasswordPlace::None);
    m_password->setPlaceholderText(place == placeBefore() ? tr("Unchanged") : QString());
    const QStringList placeHints{tr("The configuration file gets only a reference to it."),
                                 tr("It must be set wherever the console or countersign-mcp starts."),
                                 tr("As plain text: whoever can read the file can read the password.")};
    m_placeHint->setText(placeHints.value(int(place)));
    m_approvalHint->setText(m_approval->currentData().toInt() < 0
                                ? tr("The variable decides.")
                                : ConnectionsModel::approvalMeaning(chosenApproval()));
}

bool ConnectionForm::isSqlite() const
{
    return m_type->currentData().toString() == u"sqlite";
}

ConnectionForm::PasswordPlace ConnectionForm::chosenPlace() const
{
    return static_cast<PasswordPlace>(m_place->currentIndex());
}

ConnectionForm::PasswordPlace ConnectionForm::placeBefore() const
{
    if (!m_before || m_before->password.isEmpty())
        return PasswordPlace::None;
    if (m_before->password.startsWith(keychainPrefix))
        return PasswordPlace::Keychain;
    return isVariableReference(m_before->password) ? PasswordPlace::Variable : PasswordPlace::File;
}

ApprovalMode ConnectionForm::chosenApproval() const
{
    return static_cast<ApprovalMode>(m_approval->currentData().toInt());
}

void ConnectionForm::focusPasswordPlace()
{
    m_place->setFocus();
}

Error ConnectionForm::complaint(QWidget *field, const QString &message)
{
    field->setFocus();
    return {ErrorCode::InvalidConfiguration, message};
}

Result<ConnectionDraft> ConnectionForm::draft()
{
    ConnectionDraft draft{m_before, m_before.value_or(DatabaseEntry()), {}};
    DatabaseEntry &entry = draft.after;
    entry.name = m_name->text().trimmed();
    entry.jdbcUrl = m_url->text().trimmed();
    entry.environment = m_environment->currentText().trimmed();
    if (!m_before || m_approval->currentIndex() != m_approvalAtStart)
        entry.approval = approvalModeName(chosenApproval());
    if (entry.name.isEmpty())
        return complaint(m_name, tr("Give the connection a name."));
    if (entry.jdbcUrl.isEmpty())
        return complaint(m_url, tr("Give the database's URL."));
    if (isSqlite() && m_file->text().isEmpty())
        return complaint(m_file, tr("Choose the SQLite file."));
    // The account is hidden for SQLite, and what is hidden stays as it is.
    if (!isSqlite()) {
        entry.username = m_user->text().trimmed();
        RETURN_IF_ERROR(takePassword(draft));
    }
    return draft;
}

Result<> ConnectionForm::takePassword(ConnectionDraft &draft)
{
    const PasswordPlace place = chosenPlace();
    const QString typed = m_password->text();
    if (place == PasswordPlace::None) {
        draft.after.password.clear();
    } else if (place == PasswordPlace::Variable) {
        if (m_variable->text().isEmpty())
            return complaint(m_variable, tr("Name the variable that holds the password."));
        draft.after.password = u"${%1}"_s.arg(m_variable->text());
    } else if (typed.isEmpty()) {
        if (place == PasswordPlace::Keychain && placeBefore() == PasswordPlace::File)
            draft.keychainPassword = draft.after.password;
        else if (place != placeBefore())
            return complaint(m_password, tr("Type the password, or choose that there is none."));
    } else if (place == PasswordPlace::Keychain) {
        draft.keychainPassword = typed;
    } else if (typed.startsWith(keychainPrefix) || isVariableReference(typed)) {
        return complaint(m_place, tr("In the file this password would be read as a reference. Keep it in the "
                                     "keychain or in a variable."));
    } else {
        draft.after.password = typed;
    }
    return {};
}

} // namespace Countersign
