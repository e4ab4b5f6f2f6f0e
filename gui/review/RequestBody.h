#pragma once

#include "server/journal/Approval.h"

#include <QWidget>

class QVBoxLayout;

namespace Countersign {

class StepCard;

// All that there is to read about one request, its impact first.
class RequestBody : public QWidget
{
    Q_OBJECT

public:
    explicit RequestBody(const Approval &approval, QWidget *parent = nullptr);

    // The same request, later.
    void showProgress(const Approval &approval);
    // The undecided steps that are ticked.
    [[nodiscard]] QStringList chosenSteps() const;
    // How far down the last step reaches.
    [[nodiscard]] int endOfSteps() const;

Q_SIGNALS:
    void choiceChanged();

private:
    void addImpact(const Approval &approval);
    void addSteps(const Approval &approval);
    void addRoutes(const Request &request);
    QList<RequestDetail> circumstances(const Approval &approval) const;

    QVBoxLayout *m_layout;
    QList<StepCard *> m_steps;
};

} // namespace Countersign
