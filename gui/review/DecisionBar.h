#pragma once

#include "server/journal/Approval.h"

#include <QTimer>
#include <QWidget>

class QLineEdit;
class QPushButton;

namespace Countersign {

class Badge;
class Banner;
class Label;
struct Error;

// The foot of a request: where it is decided, and afterwards what became of it.
class DecisionBar : public QWidget
{
    Q_OBJECT

public:
    explicit DecisionBar(QWidget *parent = nullptr);

    // Another request than the last clears what was typed, and cannot be decided for a moment.
    void showApproval(const Approval &approval, qsizetype chosenSteps);
    void setBusy(bool busy);
    void showError(const Error &error);

Q_SIGNALS:
    void approveClicked(const QString &confirmation);
    void rejectClicked(const QString &reason);
    void withdrawClicked();

protected:
    void showEvent(QShowEvent *event) override;

private:
    QWidget *makeControls();
    void pause();
    void updateButtons();

    Approval m_approval;
    qsizetype m_chosenSteps = 0;
    bool m_busy = false;
    QTimer m_pause;

    Banner *m_error;
    Banner *m_outcome;
    Badge *m_environment;
    Label *m_summary;
    Label *m_confirmPrompt;
    QLineEdit *m_confirmation;
    QLineEdit *m_reason;
    QPushButton *m_withdraw;
    QPushButton *m_reject;
    QPushButton *m_approve;
    QWidget *m_controls;
};

} // namespace Countersign
