"""The look of every chart, the way to show one, and charts that several features use."""
