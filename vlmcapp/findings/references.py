"""List the sources that a methods paragraph can cite."""

# By the authors' names, as the paragraph cites them. docs/reference/sources.md has them too.
REFERENCES = {
    "Berger and Pericchi": "Berger, J. O. and Pericchi, L. R. (1996). The intrinsic Bayes factor "
    "for model selection and prediction. Journal of the American Statistical Association 91, "
    "109–122.",
    "Brown and others": "Brown, P. F., Della Pietra, V. J., deSouza, P. V., Lai, J. C. and Mercer, "
    "R. L. (1992). Class-based n-gram models of natural language. Computational Linguistics 18, "
    "467–479.",
    "Bühlmann and Wyner": "Bühlmann, P. and Wyner, A. J. (1999). Variable length Markov chains. "
    "Annals of Statistics 27, 480–513.",
    "Freguglia and Garcia": "Freguglia, V. and Garcia, N. L. (2021). Detecting renewal states in "
    "chains of variable length via intrinsic Bayes factors. arXiv:2110.07430.",
    "Galves and others": "Galves, A., Galves, C., García, J. E., Garcia, N. L. and Leonardi, F. "
    "(2012). Context tree selection and linguistic rhythm retrieval from written texts. Annals of "
    "Applied Statistics 6, 186–209. doi:10.1214/11-AOAS511.",
    "García and González-López": "García, J. E. and González-López, V. A. (2017). Consistent "
    "estimation of partition Markov models. Entropy 19, 160. doi:10.3390/e19040160.",
    "Good": "Good, I. J. (1976). On the application of symmetric Dirichlet distributions and their "
    "mixtures to contingency tables. Annals of Statistics 4, 1159–1189.",
    "Gunel and Dickey": "Gunel, E. and Dickey, J. (1974). Bayes factors for independence in "
    "contingency tables. Biometrika 61, 545–557.",
    "Kass and Raftery": "Kass, R. E. and Raftery, A. E. (1995). Bayes factors. Journal of the "
    "American Statistical Association 90, 773–795.",
    "Kneser and Ney": "Kneser, R. and Ney, H. (1995). Improved backing-off for m-gram language "
    "modeling. Proceedings of ICASSP, 181–184.",
    "Kontoyiannis and others": "Kontoyiannis, I., Mertzanis, L., Panotopoulou, A., Papageorgiou, "
    "I. and Skoularidou, M. (2022). Bayesian context trees: modelling and exact inference for "
    "discrete time series. Journal of the Royal Statistical Society, Series B 84. "
    "doi:10.1111/rssb.12511.",
    "Rissanen": "Rissanen, J. (1983). A universal data compression system. IEEE Transactions on "
    "Information Theory 29, 656–664.",
    "Westfall and Young": "Westfall, P. H. and Young, S. S. (1993). Resampling-based multiple "
    "testing: examples and methods for p-value adjustment. Wiley.",
    "Willems, Shtarkov and Tjalkens": "Willems, F. M. J., Shtarkov, Y. M. and Tjalkens, T. J. "
    "(1995). The context-tree weighting method: basic properties. IEEE Transactions on "
    "Information Theory 41, 653–664.",
}


def references(paragraph: str) -> list[str]:
    """Return the sources that the paragraph cites, in alphabetical order."""
    return [source for authors, source in REFERENCES.items() if authors in paragraph]
