#pragma once

#include "server/journal/Approval.h"

#include <QWidget>

class QCheckBox;

namespace Countersign {

class Badge;
class Label;

// One step of a request: its statements, whether the decision is to cover it, and what has become of it.
class StepCard : public QWidget
{
    Q_OBJECT

public:
    StepCard(const Approval &approval, qsizetype step, QWidget *parent = nullptr);

    // The same request, later.
    void showProgress(const Approval &approval);
    // Whether it is undecided and ticked.
    [[nodiscard]] bool isChosen() const;
    [[nodiscard]] QString name() const { return m_name; }

Q_SIGNALS:
    void choiceChanged();

private:
    const qsizetype m_step;
    const QString m_name;
    QCheckBox *m_choice;
    Badge *m_state;
    Label *m_story;
    bool m_undecided = true;
};

} // namespace Countersign
