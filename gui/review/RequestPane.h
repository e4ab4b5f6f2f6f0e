#pragma once

#include "gui/common/Job.h"
#include "server/base/Result.h"
#include "server/journal/Approval.h"

#include <QWidget>

class QHBoxLayout;

namespace Countersign {

class ApprovalQueue;
class Badge;
class Console;
class DecisionBar;
class Label;
class RequestBody;
class RequestScroll;

// One request, to be read and decided. It follows that request in the journal, and never turns to another by
// itself. Any view can hold one, to have the operator review a change that it is about to make.
class RequestPane : public QWidget
{
    Q_OBJECT

public:
    explicit RequestPane(Console &console, QWidget *parent = nullptr);

    void showApproval(const Approval &approval);
    // Loads it first. Until then nothing can be decided.
    void showRequest(const QString &approvalId);
    // Its id is empty while there is none.
    [[nodiscard]] const Approval &approval() const { return m_approval; }
    // Beside the title.
    void addTool(QWidget *tool);

Q_SIGNALS:
    // The request has moved on in any way.
    void changed();
    // Steps of the request were approved or rejected, or it became void: here or anywhere else.
    void decided(const Countersign::Approval &approval);

private:
    QWidget *makeHeader();
    void reload();
    void updateControls();
    void decide(const std::function<Result<Approval>(const ApprovalQueue &)> &decision);
    void exportPackage();

    Console &m_console;
    QString m_wantedId;
    Approval m_approval;
    Job m_load;
    Job m_decision;
    Job m_export;

    Label *m_title;
    Label *m_origin;
    Badge *m_state;
    QHBoxLayout *m_tools;
    RequestScroll *m_scroll;
    RequestBody *m_body = nullptr;
    DecisionBar *m_bar;
};

} // namespace Countersign
