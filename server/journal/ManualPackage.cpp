#include "server/journal/ManualPackage.h"

#include "server/journal/VisibleText.h"

namespace Countersign {

namespace {

QString sqlComment(const QString &text)
{
    return u"-- "_s + visibleLine(text, 1000) + u'\n';
}

} // namespace

Result<QString> manualPackage(const Approval &approval)
{
    const Request &request = approval.request;
    if (!request.canRunByHand) {
        return Error{ErrorCode::InvalidState,
                     u"This change cannot be run by hand: it works row by row, or its steps take turns."_tr,
                     u"Approve it here, or plan it without a backfill."_tr};
    }
    QString script = sqlComment(request.title)
                     + sqlComment(u"Request %1 by %2, for %3"_s.arg(approval.id, request.requester.caller,
                                                                    request.target.toString()));
    for (const Impact &impact : request.impact)
        script += sqlComment(u"Impact: "_s + impact.message);
    for (const QString &note : request.notes)
        script += sqlComment(u"Note: "_s + note);
    for (const RequestStep &step : request.steps) {
        script += u'\n' + sqlComment(u"Step "_s + step.name);
        if (!step.digest.isEmpty())
            script += sqlComment(u"Fill in the secrets before running this."_s);
        for (const QString &statement : step.statements) {
            // After a comment on the last line, the semicolon needs a line of its own.
            const QString lastLine = statement.section(u'\n', -1);
            const bool commented = lastLine.contains(u"--") || lastLine.contains(u'#');
            const QString ending = lastLine.endsWith(u';') ? u"\n"_s : u";\n"_s;
            script += statement + (commented ? u"\n;\n"_s : ending);
        }
    }
    return script;
}

} // namespace Countersign
