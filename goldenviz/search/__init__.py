"""The mathematics: methods, their records and their cautions. No drawing, no widgets."""
