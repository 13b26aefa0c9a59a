-- Statistics never know the revision that is being written, nor a new site. The planner would expect one row of either,
-- think any index as good as the right one, and scan the site once for each file. Its default guesses avoid that.
ALTER TABLE entries
    ALTER site_id SET STATISTICS 0,
    ALTER born SET STATISTICS 0,
    ALTER died SET STATISTICS 0;
