#include "server/journal/JournalReport.h"

#include "server/base/JsonWriter.h"
#include "server/base/Literals.h"
#include "server/base/Text.h"
#include "server/journal/RequestJson.h"
#include "server/journal/VisibleText.h"

namespace Countersign::JournalReport {

namespace {

constexpr qsizetype wholeLine = 2000;

QString localTime(const QDateTime &time)
{
    return time.toLocalTime().toString(u"yyyy-MM-dd HH:mm:ss"_s);
}

QString table(const QList<QStringList> &rows)
{
    QList<qsizetype> widths(rows.first().size());
    for (const QStringList &row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths.at(column), row.at(column).size());
    }
    QString text;
    for (const QStringList &row : rows) {
        for (qsizetype column = 0; column + 1 < row.size(); ++column)
            text += row.at(column).leftJustified(widths.at(column) + 2);
        text += row.last() + u'\n';
    }
    return text;
}

QString quotedBlock(const QString &text)
{
    const QString margin = u"  | "_s;
    return margin + visibleText(text).replace(u'\n', u'\n' + margin) + u'\n';
}

QString section(const QString &heading, const QStringList &lines)
{
    if (lines.isEmpty())
        return {};
    QString text = u'\n' + heading + u'\n';
    for (const QString &line : lines)
        text += u"  "_s + visibleLine(line, wholeLine) + u'\n';
    return text;
}

QString impactLine(const Impact &impact)
{
    QString rows = u"not counted"_s;
    if (impact.rows)
        rows = (impact.exact ? u""_s : u"about "_s) + Text::counted(*impact.rows, u"row"_s);
    return u"%1, %2 (%3): %4"_s.arg(impactKindName(impact.kind), impact.table, rows, impact.message);
}

QString stepStatus(const StepStatus &status)
{
    QString text = stepStateName(status.state);
    if (!status.decidedBy.isEmpty())
        text += u", decided by %1 at %2"_s.arg(status.decidedBy, localTime(status.decidedAt));
    for (const QString &words : {status.reason, status.result}) {
        if (!words.isEmpty())
            text += u": "_s + words;
    }
    return visibleLine(text, wholeLine);
}

QString summary(const Approval &approval)
{
    const Request &request = approval.request;
    QList<QStringList> rows;
    const auto add = [&rows](const QString &label, const QString &value) {
        if (!value.isEmpty())
            rows.append({label, visibleLine(value, wholeLine)});
    };
    add(u"Request"_s, approval.id);
    add(u"Change"_s, request.title);
    add(u"State"_s, approvalStateName(approval.state()));
    add(u"Void because"_s, approval.voidReason);
    add(u"Repeat"_s, approval.repeat ? u"these statements have run before"_s : QString());
    add(u"Caller"_s, request.requester.caller);
    add(u"Client says it is"_s, request.requester.clientName);
    add(u"Database"_s, request.database);
    add(u"Environment"_s, request.environment);
    add(u"Target"_s, request.target.toString());
    add(u"Plan"_s, request.planId);
    add(u"Transaction"_s, request.transactionId);
    add(u"Asked"_s, localTime(approval.createdAt));
    add(u"Expires"_s, localTime(approval.expiresAt));
    return table(rows);
}

} // namespace

QString queue(const QList<Approval> &approvals)
{
    QList<QStringList> rows{
        {u"ID"_s, u"STATE"_s, u"ASKED"_s, u"CALLER"_s, u"DATABASE"_s, u"RISK"_s, u"CHANGE"_s}};
    for (const Approval &item : approvals) {
        const Request &request = item.request;
        rows.append({item.id, approvalStateName(item.state()) + (item.repeat ? u" (repeat)"_s : QString()),
                     localTime(item.createdAt), visibleLine(request.requester.caller, 24),
                     visibleLine(request.database, 24), item.isDestructive() ? u"destructive"_s : u"-"_s,
                     visibleLine(request.title, 80)});
    }
    return table(rows);
}

QString approval(const Approval &approval)
{
    const Request &request = approval.request;
    QStringList impact;
    std::ranges::transform(request.impact, std::back_inserter(impact), impactLine);
    QStringList details;
    for (const RequestDetail &detail : request.details)
        details.append(detail.label + u": "_s + detail.value);
    QStringList routes;
    for (const RequestRoute &route : request.routes)
        routes.append(route.storageUnit + u": "_s + route.statement);

    QString text = summary(approval)
                   + section(u"Impact, measured at "_s + localTime(request.measuredAt), impact)
                   + section(u"Notes"_s, request.notes) + section(u"Rules before"_s, request.rulesBefore)
                   + section(u"Rules after"_s, request.rulesAfter) + section(u"Details"_s, details)
                   + section(u"Routes"_s, routes);
    for (qsizetype index = 0; index < approval.steps.size(); ++index) {
        const RequestStep &step = request.steps.at(index);
        const QString after =
            step.dependsOn.isEmpty() ? QString() : u", after "_s + step.dependsOn.join(u", "_s);
        text +=
            u"\nStep %1 (%2)\n"_s.arg(visibleLine(step.name + after), stepStatus(approval.steps.at(index)));
        for (const QString &statement : step.statements)
            text += quotedBlock(statement) + u"  +-- end of statement\n"_s;
    }
    if (approval.isDestructive() && approval.state() == ApprovalState::Pending)
        text += u"\nThis change is destructive. Approving it takes --confirm %1\n"_s.arg(
            visibleLine(request.confirmName));
    return text;
}

QString stepStates(const Approval &approval)
{
    QList<QStringList> rows;
    for (qsizetype index = 0; index < approval.steps.size(); ++index)
        rows.append({u"  "_s + visibleLine(approval.request.steps.at(index).name),
                     stepStatus(approval.steps.at(index))});
    return table(rows);
}

QString auditLine(const AuditEntry &entry)
{
    const QString event =
        auditEventName(entry.event) + (entry.outcome ? u' ' + outcomeName(*entry.outcome) : QString());
    QStringList cells{QString::number(entry.serial).rightJustified(6), localTime(entry.at),
                      event.leftJustified(19)};
    for (const QString &text : {entry.actor, entry.database, entry.approvalId, entry.statement})
        cells.append(text.isEmpty() ? u"-"_s : visibleLine(text));
    if (!entry.detail.isEmpty())
        cells.append(u'[' + visibleLine(entry.detail) + u']');
    return cells.join(u"  "_s) + u'\n';
}

QJsonObject approvalToJson(const Approval &approval)
{
    QJsonObject json = requestToJson(approval.request);
    QJsonArray steps = json[u"steps"].toArray();
    for (qsizetype index = 0; index < steps.size(); ++index) {
        const StepStatus &status = approval.steps.at(index);
        QJsonObject step = steps.at(index).toObject();
        step.remove(u"digest");
        step[u"status"] = stepStateName(status.state);
        step[u"decided_by"] = status.decidedBy;
        step[u"reason"] = status.reason;
        step[u"result"] = status.result;
        steps[index] = step;
    }
    json.remove(u"session");
    json[u"steps"] = steps;
    json[u"id"] = approval.id;
    json[u"status"] = approvalStateName(approval.state());
    json[u"void_reason"] = approval.voidReason;
    json[u"repeat"] = approval.repeat;
    json[u"destructive"] = approval.isDestructive();
    json[u"created_at"] = timeToJson(approval.createdAt);
    json[u"expires_at"] = timeToJson(approval.expiresAt);
    return json;
}

QString json(const QJsonValue &value)
{
    QString text;
    const QString raw = QString::fromUtf8(Json::toBytes(value));
    for (const QChar character : raw) {
        if (character.unicode() < 0x7F)
            text += character;
        else
            text += QString::asprintf("\\u%04x", unsigned{character.unicode()});
    }
    return text;
}

} // namespace Countersign::JournalReport
