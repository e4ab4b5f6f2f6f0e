#include "gui/connections/ConnectionDialog.h"

#include "gui/common/Banner.h"
#include "gui/connections/CheckList.h"
#include "gui/connections/ConnectionForm.h"

#include <QBoxLayout>
#include <QPushButton>

namespace Countersign {

ConnectionDialog::ConnectionDialog(ConnectionStore store, const std::optional<DatabaseEntry> &before,
                                   QWidget *parent)
    : QDialog(parent)
    , m_store(std::move(store))
    , m_form(new ConnectionForm(before))
    , m_checkCard(makePanel(PanelKind::Card))
    , m_checks(new CheckList)
    , m_problem(new Banner)
{
    setWindowTitle(before ? tr("Edit connection") : tr("Add connection"));
    setAttribute(Qt::WA_DeleteOnClose);
    m_form->setFixedWidth(fontMetrics().averageCharWidth() * 84);
    m_problem->setObjectName(u"dialogProblem"_s);
    (new QVBoxLayout(m_checkCard))->addWidget(m_checks);

    QPushButton *test = makeButton(u"testDraft"_s, tr("&Test"), u"play"_s);
    QPushButton *cancel = makeButton(u"cancel"_s, tr("Cancel"));
    QPushButton *save = makeButton(u"save"_s, tr("&Save"), {}, ButtonKind::Primary);
    auto *buttons = new QHBoxLayout;
    buttons->addWidget(test);
    buttons->addStretch();
    buttons->addWidget(cancel);
    buttons->addWidget(save);

    auto *layout = new QVBoxLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->setContentsMargins(20, 18, 20, 16);
    layout->setSpacing(12);
    layout->addWidget(m_form);
    layout->addWidget(m_checkCard);
    layout->addWidget(m_problem);
    layout->addLayout(buttons);
    save->setDefault(true);
    forgetOutcome();
    m_form->setFocus();

    connect(test, &QPushButton::clicked, this, &ConnectionDialog::test);
    connect(cancel, &QPushButton::clicked, this, &ConnectionDialog::reject);
    connect(save, &QPushButton::clicked, this, &ConnectionDialog::accept);
    connect(m_form, &ConnectionForm::edited, this, &ConnectionDialog::forgetOutcome);
    connect(&m_save, &Job::runningChanged, this, [this, test, save](bool running) {
        for (QWidget *widget : std::initializer_list<QWidget *>{m_form, test, save})
            widget->setDisabled(running);
    });
}

// What was found no longer describes what is typed.
void ConnectionDialog::forgetOutcome()
{
    m_test.abandon();
    m_checkCard->hide();
    m_problem->hide();
}

std::optional<ConnectionDraft> ConnectionDialog::takeDraft()
{
    forgetOutcome();
    const Result<ConnectionDraft> draft = m_form->draft();
    if (draft)
        return *draft;
    m_problem->showError(draft.error());
    return std::nullopt;
}

void ConnectionDialog::test()
{
    const std::optional<ConnectionDraft> draft = takeDraft();
    if (!draft)
        return;
    m_checks->showWaiting();
    m_checkCard->show();
    m_test.start(
        [store = m_store, draft = *draft](const CancelToken &cancel) { return store.check(draft, cancel); },
        [this](const ConnectionReport &report) { m_checks->showReport(report); });
}

void ConnectionDialog::accept()
{
    const std::optional<ConnectionDraft> draft = takeDraft();
    if (!draft)
        return;
    m_save.start(
        [store = m_store, draft = *draft](const CancelToken &cancel) { return store.save(draft, cancel); },
        [this, name = draft->after.name](const Result<Configuration> &configuration) {
            if (configuration) {
                Q_EMIT saved(*configuration, name);
                QDialog::accept();
                return;
            }
            m_problem->showError(configuration.error());
            if (configuration.error().code == ErrorCode::UnsupportedCapability)
                m_form->focusPasswordPlace();
        });
}

// A save that is under way may still succeed, and the console has to learn of that.
void ConnectionDialog::reject()
{
    if (m_save.isRunning())
        m_save.cancel();
    else
        QDialog::reject();
}

} // namespace Countersign
