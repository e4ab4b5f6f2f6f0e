#include "server/workflow/PlanForm.h"

#include "server/base/System.h"
#include "server/descriptor/Descriptors.h"
#include "server/surface/Payloads.h"

#include <QRegularExpression>

namespace Countersign {
namespace {

bool isSecretQuestion(const Question &question)
{
    return question.type == Question::Type::Secret;
}

// Wider than secrets: a form is refused for any field that sounds like one.
bool isSensitive(const Question &question)
{
    static const QRegularExpression telling(u"password|token|key|secret|credential"_s,
                                            QRegularExpression::CaseInsensitiveOption);
    return isSecretQuestion(question) || question.field.contains(telling);
}

QString formField(qsizetype index)
{
    return u"field_%1"_s.arg(index + 1);
}

QJsonObject formSchema(const QList<Question> &questions)
{
    QJsonObject properties;
    QJsonArray required;
    for (qsizetype index = 0; index < questions.size(); ++index) {
        const Question &question = questions.at(index);
        const bool isFlag = question.type == Question::Type::Boolean;
        QJsonObject property{{u"type"_s, isFlag ? u"boolean"_s : u"string"_s},
                             {u"title"_s, question.field},
                             {u"description"_s, question.message}};
        if (!isFlag && !question.allowedValues.isEmpty())
            property.insert(u"enum", QJsonArray::fromStringList(question.allowedValues));
        properties.insert(formField(index), property);
        required.append(formField(index));
    }
    return {{u"type"_s, u"object"_s}, {u"properties"_s, properties}, {u"required"_s, required}};
}

bool fits(const QJsonValue &answer, const Question &question)
{
    if (question.type == Question::Type::Boolean)
        return answer.isBool();
    return !answer.toString().trimmed().isEmpty()
           && (question.allowedValues.isEmpty() || question.allowedValues.contains(answer.toString()));
}

Result<QJsonObject, FormFallback> argumentsFrom(const QJsonObject &content, const Plan &plan)
{
    const QList<Question> &questions = plan.draft.questions();
    QJsonObject arguments{{u"plan_id"_s, plan.id}};
    for (qsizetype index = 0; index < questions.size(); ++index) {
        const Question &question = questions.at(index);
        QJsonValue answer = content.value(formField(index));
        if (content.size() != questions.size() || !fits(answer, question))
            return FormFallback{u"invalid_elicited_content"_s};
        const QString argument = question.field.section(u'.', 0, 0);
        if (const QString key = question.field.section(u'.', 1); !key.isEmpty()) {
            QJsonObject map = arguments.value(argument).toObject();
            map.insert(key, answer);
            answer = map;
        }
        arguments.insert(argument, answer);
    }
    return arguments;
}

QString obstacleToForm(const QList<Question> &questions, const ToolDescriptor &tool,
                       const ServiceContext &context)
{
    const ElicitationSupport support = context.elicitationSupport();
    if (std::ranges::any_of(questions, isSensitive))
        return support.url ? u"url_mode_not_implemented"_s : u"sensitive_form_blocked"_s;
    if (!support.form)
        return u"client_unsupported"_s;
    if (context.session().transport != TransportKind::Stdio)
        return u"remote_identity_required"_s;
    const bool allBound = std::ranges::all_of(questions, [&tool](const Question &question) {
        return tool.argumentOrder.contains(question.field.section(u'.', 0, 0));
    });
    return allBound ? QString() : u"ambiguous_field_binding"_s;
}

} // namespace

Result<QJsonObject, FormFallback> askInForm(const Plan &plan, const ToolDescriptor &tool,
                                            const ServiceContext &context)
{
    const QList<Question> &questions = plan.draft.questions();
    if (const QString obstacle = obstacleToForm(questions, tool, context); !obstacle.isEmpty())
        return FormFallback{obstacle};

    const Result<ElicitationAnswer> answer =
        context.elicit(u"%1 needs these to go on."_s.arg(tool.title), formSchema(questions),
                       {{metaKey(u"tool"), tool.name},
                        {metaKey(u"plan-id"), plan.id},
                        {metaKey(u"form-request-id"), System::randomId()}});
    if (!answer) {
        const ErrorCode code = answer.error().code;
        if (code == ErrorCode::InvalidArgument)
            return FormFallback{u"malformed_elicitation_result"_s};
        return FormFallback{code == ErrorCode::ExecutionTimeout ? u"stale_elicitation"_s
                                                                : u"elicitation_failed"_s};
    }
    if (answer->action != ElicitationAnswer::Action::Accept)
        return FormFallback();
    return argumentsFrom(answer->content, plan);
}

void addFallback(QJsonObject &payload, const FormFallback &fallback, const Plan &plan,
                 const ServiceContext &context)
{
    if (fallback.reason.isEmpty())
        return;
    const QList<Question> &questions = plan.draft.questions();
    const ElicitationSupport support = context.elicitationSupport();
    const bool sensitive = std::ranges::any_of(questions, isSensitive);
    payload.insert(u"fallback_reason", fallback.reason);
    payload.insert(
        u"elicitation_support",
        QJsonObject{{u"form_mode"_s, support.form},
                    {u"url_mode"_s, support.url},
                    {u"selected_interaction"_s, sensitive ? u"url_fallback"_s : u"structured_fallback"_s}});
    if (std::ranges::any_of(questions, isSecretQuestion)) {
        const NextAction stop = NextAction::terminal(
            u"Get the secret by a safe route"_s,
            u"Do not ask for it in the conversation. Have the operator add it under `secrets:` in the "
            "configuration, then call this tool again with the plan_id, ${NAME} as the value, and any other answers."_s);
        payload.insert(u"next_actions", toJson(QList{stop}));
    }
}

} // namespace Countersign
