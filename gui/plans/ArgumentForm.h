#pragma once

#include "gui/common/Job.h"
#include "gui/plans/FormField.h"
#include "server/workflow/Planner.h"

#include <QWidget>

class QLineEdit;

namespace Countersign {

class Console;
class Label;

// The arguments of one planning tool. It knows no planner: every row comes from the tool's descriptor.
class ArgumentForm : public QWidget
{
    Q_OBJECT

public:
    ArgumentForm(Console &console, const ToolDescriptor &tool, QWidget *parent = nullptr);

    void fill(const PlanRequest &request);
    // Without those that are left blank.
    [[nodiscard]] QJsonObject arguments() const;
    // Puts each question under its field. Returns the first of those fields, which has the focus.
    QWidget *ask(const QList<Question> &questions);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    struct Row
    {
        FormField field;
        QWidget *control;
        Label *hint;
    };

    QWidget *makeControl(const FormField &field);
    QWidget *makeChoice(const FormField &field);
    QWidget *makeTextField(const FormField &field);
    void suggest(const FormField &field, QLineEdit *edit, const QString &prefix);

    Console &m_console;
    QList<Row> m_rows;
    Job m_suggestions;
};

} // namespace Countersign
