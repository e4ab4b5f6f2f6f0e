#pragma once

#include <QList>
#include <QString>

class QVBoxLayout;

// The parts of a page that is read from top to bottom.
namespace Countersign {

struct RequestDetail;

// A small heading, with `remark` at its right.
void addSection(QVBoxLayout *page, const QString &title, const QString &remark = {});
// A section of labels and values. Facts with no value are left out.
void addFacts(QVBoxLayout *page, const QString &title, const QList<RequestDetail> &facts);

} // namespace Countersign
