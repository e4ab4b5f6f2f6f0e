#pragma once

#include <QScrollArea>

class QPushButton;

namespace Countersign {

class RequestBody;

// Scrolls a request, and says so while any of its statements lies below the edge.
class RequestScroll : public QScrollArea
{
    Q_OBJECT

public:
    explicit RequestScroll(QWidget *parent = nullptr);

    // Takes ownership, and deletes the last one.
    void setBody(RequestBody *body);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void updateHint();

    RequestBody *m_body = nullptr;
    QPushButton *m_hint;
};

} // namespace Countersign
