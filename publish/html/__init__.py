"""What a person looks at: the change report, the review page and the picture of a page as it was read."""

from milepost.publish.html.inspection import draw_page
from milepost.publish.html.mending import Taught
from milepost.publish.html.pictures import PAGE_SCALE, PageImage
from milepost.publish.html.report import change_report
from milepost.publish.html.review import review_page

__all__ = ["PAGE_SCALE", "PageImage", "Taught", "change_report", "draw_page", "review_page"]
