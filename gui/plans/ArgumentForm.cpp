#include "gui/plans/ArgumentForm.h"

#include "gui/common/Console.h"
#include "gui/common/Environment.h"
#include "gui/common/Language.h"
#include "gui/common/Widgets.h"
#include "gui/plans/PropertyEditor.h"
#include "server/database/Databases.h"
#include "server/journal/VisibleText.h"
#include "server/protocol/Service.h"
#include "server/surface/Registry.h"

#include <QAbstractItemView>
#include <QAction>
#include <QComboBox>
#include <QCompleter>
#include <QEvent>
#include <QGridLayout>
#include <QLineEdit>
#include <QStandardItemModel>
#include <QStyle>

namespace Countersign {

namespace {

void setHint(Label *hint, const QString &text, bool isQuestion)
{
    hint->setText(text);
    hint->setVisible(!text.isEmpty());
    hint->setProperty("ink", isQuestion ? u"danger"_s : u"muted"_s);
    hint->style()->unpolish(hint);
    hint->style()->polish(hint);
}

QString sentenceOf(const Question &question)
{
    if (question.allowedValues.isEmpty())
        return Language::serverText(question.message);
    return ArgumentForm::tr("%1 Choose among %2.")
        .arg(Language::serverText(question.message), question.allowedValues.join(u", "));
}

} // namespace

ArgumentForm::ArgumentForm(Console &console, const ToolDescriptor &tool, QWidget *parent)
    : QWidget(parent)
    , m_console(console)
{
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins(20, 14, 20, 14);
    grid->setHorizontalSpacing(14);
    grid->setVerticalSpacing(8);
    grid->setColumnMinimumWidth(0, fontMetrics().averageCharWidth() * 20);
    grid->setColumnStretch(1, 1);
    const QList<FormField> fields = formFieldsOf(tool, console.registry().descriptors());
    for (const FormField &field : fields) {
        const Row row{field, makeControl(field), (new Label({}, Label::Style::Muted))->wrapped()};
        row.control->setObjectName(u"field:"_s + field.name);
        row.control->setAccessibleName(field.label);
        row.hint->setFont(Theme::font(0.9));
        auto *caption = new Label(field.label);
        caption->setFixedSize(caption->sizeHint().width() + 2, fontMetrics().height() + 14);
        auto *column = new QVBoxLayout;
        column->setSpacing(3);
        column->addWidget(row.control);
        column->addWidget(row.hint);
        grid->addWidget(caption, int(m_rows.size()), 0, Qt::AlignTop);
        grid->addLayout(column, int(m_rows.size()), 1);
        m_rows.append(row);
    }
    grid->setRowStretch(int(m_rows.size()), 1);
    ask({});
}

// The wheel scrolls the form, and must not change a choice in passing.
bool ArgumentForm::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() != QEvent::Wheel)
        return QWidget::eventFilter(watched, event);
    event->ignore();
    return true;
}

QWidget *ArgumentForm::makeControl(const FormField &field)
{
    if (field.kind == FormField::Kind::Properties)
        return new PropertyEditor;
    return field.kind == FormField::Kind::Text && field.name != u"database" ? makeTextField(field)
                                                                            : makeChoice(field);
}

QWidget *ArgumentForm::makeChoice(const FormField &field)
{
    auto *box = new QComboBox;
    box->installEventFilter(this);
    if (field.name == u"database") {
        const QList<std::shared_ptr<Database>> databases = m_console.databases().all();
        if (databases.size() != 1)
            box->addItem(tr("Choose…"));
        for (const auto &database : databases) {
            const QString environment = environmentPhrase(database->config().environment).text;
            box->addItem(environment.isEmpty() ? database->name()
                                               : tr("%1 · %2").arg(database->name(), environment),
                         database->name());
        }
        return box;
    }
    if (field.preset.isUndefined())
        box->addItem(tr("Not set"));
    if (field.kind == FormField::Kind::Flag) {
        box->addItem(tr("Yes"), true);
        box->addItem(tr("No"), false);
    }
    for (const QString &choice : field.choices)
        box->addItem(choice, choice);
    if (!field.preset.isUndefined())
        box->setCurrentIndex(box->findData(field.preset.toVariant()));
    return box;
}

QWidget *ArgumentForm::makeTextField(const FormField &field)
{
    auto *edit = new QLineEdit;
    edit->setPlaceholderText(field.preset.toVariant().toString());
    if (field.suggestedBy.isEmpty())
        return edit;
    auto *completer = new QCompleter(new QStandardItemModel(edit), edit);
    completer->setCompletionRole(Qt::UserRole);
    completer->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    edit->setCompleter(completer);
    QAction *showAll = edit->addAction(Theme::icon(u"chevron-down"_s), QLineEdit::TrailingPosition);
    showAll->setText(tr("Show suggestions"));
    connect(showAll, &QAction::triggered, this, [this, field, edit] {
        edit->setFocus();
        suggest(field, edit, {});
    });
    connect(edit, &QLineEdit::textEdited, this,
            [this, field, edit](const QString &text) { suggest(field, edit, text); });
    return edit;
}

void ArgumentForm::suggest(const FormField &field, QLineEdit *edit, const QString &prefix)
{
    QJsonObject context;
    const QJsonObject given = arguments();
    for (const QString &name : {u"database"_s, u"schema"_s, u"table"_s}) {
        if (name != field.name && given.contains(name))
            context.insert(name, given.value(name));
    }
    const CompletionQuery query{field.suggestedBy, field.name, prefix, context};
    m_suggestions.queue(
        [&service = m_console.registry().service(), query](const CancelToken &cancel) {
            const QJsonObject result = service.complete(query, {Console::session(), cancel}).valueOr({});
            return result[u"completion"][u"values"].toVariant().toStringList();
        },
        [edit](const QStringList &values) {
            auto *model = qobject_cast<QStandardItemModel *>(edit->completer()->model());
            model->clear();
            for (const QString &value : values) {
                auto *item = new QStandardItem(visibleLine(value));
                item->setData(value, Qt::UserRole);
                model->appendRow(item);
            }
            if (edit->hasFocus() && values != QStringList{edit->text()})
                edit->completer()->complete();
            else
                edit->completer()->popup()->hide();
        });
}

void ArgumentForm::fill(const PlanRequest &request)
{
    for (const Row &row : std::as_const(m_rows)) {
        const QString &name = row.field.name;
        if (!request.has(name))
            continue;
        if (auto *edit = qobject_cast<QLineEdit *>(row.control)) {
            edit->setText(request.text(name));
        } else if (auto *box = qobject_cast<QComboBox *>(row.control)) {
            box->setCurrentIndex(box->findData(request.storableArguments().value(name).toVariant()));
        } else if (auto *editor = qobject_cast<PropertyEditor *>(row.control)) {
            const QJsonObject properties = request.map(name);
            for (auto property = properties.constBegin(); property != properties.constEnd(); ++property)
                editor->valueField(property.key())->setText(property.value().toString());
        }
    }
}

QJsonObject ArgumentForm::arguments() const
{
    QJsonObject result;
    for (const Row &row : m_rows) {
        const QString &name = row.field.name;
        if (const auto *edit = qobject_cast<QLineEdit *>(row.control);
            edit && !edit->text().trimmed().isEmpty())
            result.insert(name, edit->text().trimmed());
        if (const auto *box = qobject_cast<QComboBox *>(row.control); box && box->currentData().isValid())
            result.insert(name, QJsonValue::fromVariant(box->currentData()));
        if (const auto *editor = qobject_cast<PropertyEditor *>(row.control);
            editor && !editor->properties().isEmpty())
            result.insert(name, editor->properties());
    }
    return result;
}

QWidget *ArgumentForm::ask(const QList<Question> &questions)
{
    QWidget *first = nullptr;
    for (const Row &row : std::as_const(m_rows)) {
        QStringList sentences;
        for (const Question &question : questions) {
            if (question.field.section(u'.', 0, 0) != row.field.name)
                continue;
            sentences.append(sentenceOf(question));
            QWidget *target = row.control;
            if (auto *editor = qobject_cast<PropertyEditor *>(target);
                editor && question.field.contains(u'.'))
                target = editor->valueField(question.field.section(u'.', 1),
                                            question.type == Question::Type::Secret);
            first = first ? first : target;
        }
        setHint(row.hint, sentences.isEmpty() ? row.field.description : sentences.join(u'\n'),
                !sentences.isEmpty());
        row.control->setAccessibleDescription(row.hint->text());
    }
    if (first)
        first->setFocus();
    return first;
}

} // namespace Countersign
