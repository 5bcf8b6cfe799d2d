"""Prints scikit-learn's AUC under the nested validation that train does, on both cores. Usage: nested_validation.py TABLE SHUFFLES"""
import sys

import numpy as np
from joblib import Parallel, delayed
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegressionCV
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import StratifiedKFold, cross_val_predict
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

table = np.genfromtxt(sys.argv[1], delimiter=",", skip_header=1)
outcomes, features = table[:, 1], table[:, 2:]
penalties = np.array([100, 30, 10, 3, 1, 0.3, 0.1])
model = make_pipeline(SimpleImputer(strategy="median"), StandardScaler(), LogisticRegressionCV(Cs=1 / penalties, cv=5, scoring="neg_log_loss"))


def auc(labels, seed):
    folds = StratifiedKFold(5, shuffle=True, random_state=seed)
    return roc_auc_score(labels, cross_val_predict(model, features, labels, cv=folds, method="predict_proba")[:, 1])


shuffles = [np.random.default_rng(seed).permutation(outcomes) for seed in range(int(sys.argv[2]))]
jobs = [(outcomes, seed) for seed in range(10)] + [(labels, seed) for labels in shuffles for seed in range(2)]
print(f"{np.mean(Parallel(n_jobs=-1)(delayed(auc)(*job) for job in jobs)[:10]):.3f}")
