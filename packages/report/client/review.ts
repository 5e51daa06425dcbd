import { type ReviewPage, reviewSections, showPage, storedData } from "@railyield/charts";

const page = storedData<ReviewPage>();
showPage(page, page.assumptions, reviewSections(page));
